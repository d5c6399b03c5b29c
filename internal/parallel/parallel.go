// Package parallel spreads independent tasks over the cores.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns a zero W for each core: the memory that one goroutine reuses
// from task to task.
func Workers[W any]() []*W {
	workers := make([]*W, runtime.GOMAXPROCS(0))
	for i := range workers {
		workers[i] = new(W)
	}
	return workers
}

// Each calls do for every task, with one goroutine for each worker, until a call
// fails or ctx ends. It returns that error when all calls have returned.
func Each[W, T any](ctx context.Context, workers []*W, tasks []T, do func(*W, T) error) error {
	var next atomic.Int64
	var failure atomic.Pointer[error]
	run := func(w *W) {
		for i := next.Add(1) - 1; i < int64(len(tasks)) && failure.Load() == nil; i = next.Add(1) - 1 {
			err := ctx.Err()
			if err == nil {
				err = do(w, tasks[i])
			}
			if err != nil {
				failure.CompareAndSwap(nil, new(err))
			}
		}
	}
	var group sync.WaitGroup
	for _, w := range workers[1:max(min(len(workers), len(tasks)), 1)] {
		group.Go(func() { run(w) })
	}
	run(workers[0])
	group.Wait()
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Promptly returns the result of compute, or the error of ctx as soon as that
// ends. It is for work with steps that cannot be interrupted. Such a step may
// outlast the call, so compute must watch ctx itself between its steps, and must
// change nothing that the caller can see.
func Promptly[T any](ctx context.Context, compute func() (T, error)) (T, error) {
	if ctx.Done() == nil {
		return compute()
	}
	var result, none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = compute()
		done <- err
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return result, err
		}
	case <-ctx.Done():
	}
	return none, ctx.Err()
}

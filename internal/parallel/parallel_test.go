package parallel_test

import (
	"context"
	"errors"
	"testing"

	"github.com/fabkit/fabkit/internal/parallel"
)

func TestEachDoesEveryTaskOnce(t *testing.T) {
	for _, count := range []int{0, 1, 1000} {
		tasks := make([]int, count)
		for i := range tasks {
			tasks[i] = i + 1
		}
		sums := []*int{new(int), new(int), new(int)}
		err := parallel.Each(t.Context(), sums, tasks, func(sum *int, n int) error {
			*sum += n
			return nil
		})
		if got := *sums[0] + *sums[1] + *sums[2]; err != nil || got != count*(count+1)/2 {
			t.Errorf("%d tasks: sum %d, %v", count, got, err)
		}
	}
}

func TestEachStopsAtAFailure(t *testing.T) {
	failure, calls := errors.New("failed"), 0
	err := parallel.Each(t.Context(), []*int{&calls}, make([]int, 10), func(calls *int, _ int) error {
		*calls++
		return failure
	})
	if err != failure || calls != 1 {
		t.Errorf("%d calls, %v", calls, err)
	}
}

func TestPromptlyDoesNotWaitForAStep(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release := make(chan int)
	defer close(release)
	_, err := parallel.Promptly(ctx, func() (int, error) {
		cancel()
		return <-release, nil
	})
	if err != context.Canceled {
		t.Errorf("got %v", err)
	}
	if got, err := parallel.Promptly(t.Context(), func() (int, error) { return 7, nil }); got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}

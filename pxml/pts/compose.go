package pts

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/fabkit/fabkit/pxml"
)

// Series returns a handler for machines of which each supplies the next. Each
// tests the orders as those before it have modified them. The answer has the
// feedback of all, and the orders as they leave the last, if any modified them.
//
// A member that fails gives error feedback with [CodeTestFailed], and those
// after it are not asked.
func Series(handlers ...Handler) Handler {
	handlers = slices.Clone(handlers)
	return HandlerFunc(func(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
		current, merged, err := prepare(request)
		if err != nil {
			return nil, err
		}
		for i, h := range handlers {
			answer, failed := ask(ctx, h, current, i)
			merge(merged, answer)
			if failed {
				break
			}
			if len(answer.Orders) > 0 {
				current.Orders = replaceOrders(current.Orders, answer.Orders)
				merged.Orders = current.Orders
			}
		}
		return merged, nil
	})
}

// Parallel returns a handler for independent machines, which it asks all at
// once. The answer has their feedback in the order of the handlers. It has no
// orders, since what one machine modifies does not hold for the others.
//
// A member that fails gives error feedback with [CodeTestFailed].
func Parallel(handlers ...Handler) Handler {
	handlers = slices.Clone(handlers)
	return HandlerFunc(func(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
		shared, merged, err := prepare(request)
		if err != nil {
			return nil, err
		}
		all := make([]*pxml.Document, len(handlers))
		var members sync.WaitGroup
		for i, h := range handlers {
			members.Go(func() { all[i], _ = ask(ctx, h, shared, i) })
		}
		members.Wait()
		for _, answer := range all {
			merge(merged, answer)
		}
		return merged, nil
	})
}

// prepare copies a request and gives its items their IDs, before any member can
// move them. It also returns an empty answer.
func prepare(request *pxml.Document) (prepared, answer *pxml.Document, err error) {
	if request == nil {
		return nil, nil, errors.New("pts: the request is nil")
	}
	prepared = clone(request)
	return prepared, &pxml.Document{DocInfo: pxml.DocInfo{GlobalID: request.DocInfo.GlobalID}}, prepared.GenerateGlobalIDs()
}

// ask gives a member a copy of the request, and makes its failure an answer.
func ask(ctx context.Context, h Handler, request *pxml.Document, index int) (answer *pxml.Document, failed bool) {
	err := ctx.Err()
	if err == nil {
		answer, err = call(ctx, h, clone(request))
		if err == nil {
			return answer, false
		}
	}
	err = fmt.Errorf("service %d: %w", index+1, err)
	if report, ok := ctx.Value(reporterKey{}).(func(error)); ok {
		report(err)
	}
	return &pxml.Document{Feedback: []pxml.Feedback{failure(CodeTestFailed, request.DocInfo.GlobalID, err)}}, true
}

func merge(into, answer *pxml.Document) {
	into.Feedback = append(into.Feedback, answer.Feedback...)
	if comment := &into.DocInfo.Comment; *comment == "" {
		*comment = answer.DocInfo.Comment
	} else if answer.DocInfo.Comment != "" {
		*comment += "; " + answer.DocInfo.Comment
	}
}

// replaceOrders puts modified orders in the place of those with their GlobalID,
// and new ones at the end. If one has no GlobalID, there is no telling which it
// replaces, so the modified orders are taken to be all there are.
func replaceOrders(orders, modified []pxml.Order) []pxml.Order {
	byID := map[string][]pxml.Order{}
	for _, order := range modified {
		byID[order.GlobalID] = append(byID[order.GlobalID], order)
	}
	if byID[""] != nil {
		return modified
	}
	var result []pxml.Order
	for _, order := range slices.Concat(orders, modified) {
		if replacements, ok := byID[order.GlobalID]; ok {
			result, byID[order.GlobalID] = append(result, replacements...), nil
		} else {
			result = append(result, order)
		}
	}
	return result
}

// clone returns a copy that shares nothing that can be modified.
func clone(doc *pxml.Document) *pxml.Document {
	unshare(reflect.ValueOf(&doc).Elem())
	return doc
}

// unshare replaces what v refers to by copies.
func unshare(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case reflect.Pointer:
		if !v.IsNil() {
			v.Set(copyOf(v.Elem()).Addr())
		}
	case reflect.Slice:
		if !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
			for i := range v.Len() {
				unshare(v.Index(i))
			}
		}
	case reflect.Map:
		if !v.IsNil() {
			m := reflect.MakeMap(v.Type())
			for key, value := range v.Seq2() {
				m.SetMapIndex(key, copyOf(value))
			}
			v.Set(m)
		}
	}
}

func copyOf(v reflect.Value) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	unshare(c)
	return c
}

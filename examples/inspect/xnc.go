package main

import (
	"github.com/fabkit/fabkit/dstv/xnc"
)

func summariseXNC(j *job) (facts, error) {
	part, err := xnc.Decode(j.in, &j.options)
	if err != nil {
		return nil, err
	}
	return summarisePart(j, part), nil
}

package main

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/fabkit/fabkit"
)

// facts is what inspect says about one file: a struct for JSON, and its text.
type facts interface {
	lines() []string
}

// job is one file for a summariser, which sends its findings to options.OnFinding.
type job struct {
	settings
	path   string
	in     io.Reader
	report func([]fabkit.Finding) // for the findings of a check
}

var summarisers = map[fabkit.Format]func(*job) (facts, error){
	fabkit.BVBS:  summariseBVBS,
	fabkit.DSTV:  summariseDSTV,
	fabkit.PXML:  summarisePXML,
	fabkit.SawNC: summariseSaw,
	fabkit.WUP:   summariseWUP,
	fabkit.XNC:   summariseXNC,
	fabkit.XT:    summariseXT,
}

// formatByExtension is the fallback for content that Detect does not know, so
// that a damaged file gets its decoder's error and is not passed over.
func formatByExtension(path string) fabkit.Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".nc", ".nc1":
		return fabkit.DSTV
	case ".xnc":
		return fabkit.XNC
	case ".pxml":
		return fabkit.PXML
	case ".x_t", ".x_b", ".xmt_txt", ".xmt_bin":
		return fabkit.XT
	case ".wup":
		return fabkit.WUP
	case ".stk", ".pla", ".kan":
		return fabkit.SawNC
	case ".abs", ".bvbs":
		return fabkit.BVBS
	}
	return fabkit.Unknown
}

package pxml_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/pxml"
)

func benchmarkFiles(b *testing.B) (files [][]byte) {
	total := 0
	for _, file := range testkit.Corpus(b, "pxml") {
		files = append(files, testkit.ReadFile(b, file.Path))
		total += len(files[len(files)-1])
	}
	b.SetBytes(int64(total))
	b.ReportAllocs()
	return files
}

func BenchmarkDecode(b *testing.B) {
	files := benchmarkFiles(b)
	for b.Loop() {
		for _, file := range files {
			if _, err := pxml.Decode(bytes.NewReader(file), nil); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkEncode(b *testing.B) {
	var docs []*pxml.Document
	for _, file := range benchmarkFiles(b) {
		doc, _ := codec.Read(b, file)
		docs = append(docs, doc)
	}
	for b.Loop() {
		for _, doc := range docs {
			if err := pxml.Encode(io.Discard, doc, nil); err != nil {
				b.Fatal(err)
			}
		}
	}
}

package bench

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit/internal/testkit"
	"github.com/fabkit/fabkit/sawnc"
	"github.com/fabkit/fabkit/sawnc/cutlist"
	"github.com/fabkit/fabkit/sawnc/sawgeom"
)

const usualSawParts = 200

func init() {
	ratioCases["sawnc-stream"] = func(b *testing.B) contest {
		files := sawFiles(b, usualSawParts)
		dec, r := sawnc.NewDecoder(nil, &sawnc.Options{Reuse: true}), new(bytes.Reader)
		// Of the two obvious splits, this one and ScanWords, it is the faster.
		return contest{bytes: totalBytes(files), baseline: tokenBaseline(files, splitAt(" \r\n")), ours: func() {
			for _, file := range files {
				r.Reset(file)
				dec.Reset(r)
				for _, err := range dec.All() {
					check(b, err)
				}
			}
		}}
	}
	ratioCases["sawnc-encode-vs-decode"] = func(b *testing.B) contest {
		files := sawFiles(b, usualSawParts)
		decoded := decodeSawFiles(b, files)
		return contest{bytes: totalBytes(files), baseline: func() { decodeSawFiles(b, files) }, ours: func() {
			for _, file := range decoded {
				check(b, sawnc.Encode(io.Discard, file, nil))
			}
		}}
	}
	streamCases["sawnc"] = func(b *testing.B, size int) (io.Reader, func(io.Reader, io.Writer) error) {
		text := string(testkit.Sample(b, "kitchen.stk"))
		start := strings.Index(text, "F 01")
		body := strings.TrimSuffix(text[start:], "L$\r\n")
		return testkit.Repeat(text[:start], body, size/len(body), "L$\r\n"), func(r io.Reader, w io.Writer) error {
			enc := sawnc.NewEncoder(w, nil)
			for rec, err := range sawnc.NewDecoder(r, &sawnc.Options{Reuse: true}).All() {
				check(b, err)
				check(b, enc.Write(rec))
			}
			return enc.Close()
		}
	}
	growthCases["sawnc-decode"] = func(b *testing.B, scale int) func() {
		files := sawFiles(b, usualSawParts*scale)
		return func() { decodeSawFiles(b, files) }
	}
	growthCases["sawnc-validate"] = func(b *testing.B, scale int) func() {
		job := sawJob(b, usualSawParts*scale)
		return func() {
			if findings := job.Validate(); findings != nil {
				b.Fatal(findings[0])
			}
		}
	}
	growthCases["sawnc-combine"] = func(b *testing.B, scale int) func() {
		list := sawJob(b, usualSawParts*scale).List()
		return func() {
			_, err := sawnc.Combine(list)
			check(b, err)
		}
	}
	growthCases["sawnc-drawing"] = func(b *testing.B, scale int) func() {
		job := sawJob(b, usualSawParts*scale)
		return func() {
			_, err := sawgeom.Drawing(job, nil)
			check(b, err)
		}
	}
	growthCases["sawnc-cutlist"] = func(b *testing.B, scale int) func() {
		list := sawJob(b, usualSawParts*scale).List()
		return func() {
			var table bytes.Buffer
			check(b, cutlist.Write(&table, list, nil))
			check(b, cutlist.Read(&table, sawnc.NewPartList("x", sawnc.Millimetres, time.Time{}), nil))
		}
	}
}

// sawJob grows the sample job, since no real file is public. Each part has its
// own description and size, and boards and edges grow with the parts.
func sawJob(b *testing.B, parts int) *sawnc.Job {
	files := decodeSawFiles(b, [][]byte{testkit.Sample(b, "kitchen.stk"), testkit.Sample(b, "kitchen.pla"), testkit.Sample(b, "kitchen.kan")})
	list, boards, edges := files[0], files[1], files[2]
	for i := len(list.Parts); i < parts; i++ {
		part := list.Parts[i%5]
		part.Number, part.ID, part.Description = 0, 0, fmt.Sprint(part.Description, " ", i)
		part.CutA += sawnc.Dim(i) * sawnc.Millimetre / 10
		check(b, list.Add(&part))
		if i%10 == 0 {
			board, edge := boards.Boards[i/10%2], edges.Edges[0]
			board.Number, edge.Name = 0, fmt.Sprint("Edge ", i)
			check(b, boards.Add(&board))
			check(b, edges.Add(&edge))
		}
	}
	return sawnc.NewJob(list, boards, edges)
}

func sawFiles(b *testing.B, parts int) (files [][]byte) {
	for _, file := range sawJob(b, parts).Files() {
		var out bytes.Buffer
		check(b, sawnc.Encode(&out, file, nil))
		files = append(files, out.Bytes())
	}
	return files
}

func decodeSawFiles(b *testing.B, files [][]byte) []*sawnc.File {
	decoded := make([]*sawnc.File, len(files))
	for i, file := range files {
		var err error
		decoded[i], err = sawnc.Decode(bytes.NewReader(file), nil)
		check(b, err)
	}
	return decoded
}

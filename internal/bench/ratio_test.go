package bench

import (
	"bufio"
	"bytes"
	"maps"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fabkit/fabkit/internal/testkit"
)

// contest is our work and its baseline, each one pass over the same input.
type contest struct {
	ours, baseline func()
	bytes          int
}

// ratioCases is filled by the file of each format. A case named "x-encode..."
// whose baseline is our own decoder shows that the encoder keeps up.
var ratioCases = map[string]func(*testing.B) contest{}

// BenchmarkRatio runs the two sides in turn on one core, so that both see the
// same machine. It reports the median of baseline time over ours.
func BenchmarkRatio(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(ratioCases)) {
		b.Run(name, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			c := ratioCases[name](b)
			passes := max(1, int(minTurn/timeOf(c.baseline, 1)))
			var ratios, speeds []float64
			for b.Loop() {
				ours, baseline := timeOf(c.ours, passes), timeOf(c.baseline, passes)
				ratios = append(ratios, baseline.Seconds()/ours.Seconds())
				speeds = append(speeds, float64(c.bytes*passes)/1e6/ours.Seconds())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ratios), "x-baseline")
			b.ReportMetric(median(speeds), "MB/s")
		})
	}
}

// minTurn makes a turn long enough to include its share of garbage collection.
const minTurn = 40 * time.Millisecond

func timeOf(work func(), passes int) time.Duration {
	runtime.GC() // neither side pays for the other's garbage
	start := time.Now()
	for range passes {
		work()
	}
	return max(time.Since(start), 1)
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// inputs returns the corpus files of a format that keep accepts, or the named
// samples if there is no corpus. keep may be nil.
func inputs(b *testing.B, format string, keep func(testkit.CorpusFile) bool, samples ...string) [][]byte {
	var files [][]byte
	if !testkit.HasCorpus(b, format) {
		for _, name := range samples {
			files = append(files, testkit.Sample(b, name))
		}
		return files
	}
	for _, file := range testkit.Corpus(b, format) {
		if keep == nil || keep(file) {
			files = append(files, testkit.ReadFile(b, file.Path))
		}
	}
	return files
}

func totalBytes(files [][]byte) (n int) {
	for _, file := range files {
		n += len(file)
	}
	return n
}

var sink float64

// tokenBaseline is the obvious Go program: it splits each file into tokens and
// parses each token that ends in a digit, building nothing.
func tokenBaseline(files [][]byte, split bufio.SplitFunc) func() {
	return func() {
		for _, file := range files {
			scanner := bufio.NewScanner(bytes.NewReader(file))
			scanner.Split(split)
			for scanner.Scan() {
				if token := scanner.Bytes(); len(token) > 0 && token[len(token)-1]-'0' <= 9 {
					v, _ := strconv.ParseFloat(string(token), 64)
					sink += v
				}
			}
		}
	}
}

const blanks = " \t\r\n"

// splitAt returns a split function for tokens between the given separators.
func splitAt(separators string) bufio.SplitFunc {
	var isSeparator [256]bool
	for c := range isSeparator {
		isSeparator[c] = strings.IndexByte(separators, byte(c)) >= 0
	}
	return func(data []byte, atEOF bool) (int, []byte, error) {
		start := 0
		for start < len(data) && isSeparator[data[start]] {
			start++
		}
		for end := start; end < len(data); end++ {
			if isSeparator[data[end]] {
				return end + 1, data[start:end], nil
			}
		}
		if atEOF && start < len(data) {
			return len(data), data[start:], nil
		}
		return start, nil, nil
	}
}

func check(b *testing.B, err error) {
	if err != nil {
		b.Fatal(err)
	}
}

func TestSplitAt(t *testing.T) {
	scanner := bufio.NewScanner(strings.NewReader(";a, 12;;3"))
	scanner.Split(splitAt(",; "))
	var tokens []string
	for scanner.Scan() {
		tokens = append(tokens, scanner.Text())
	}
	if want := []string{"a", "12", "3"}; !slices.Equal(tokens, want) {
		t.Errorf("got %q, want %q", tokens, want)
	}
}

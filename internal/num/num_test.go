package num_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fabkit/fabkit/internal/num"
	_ "github.com/fabkit/fabkit/internal/testkit" // seeds rapid
)

var (
	floatSyntax = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`)
	intSyntax   = regexp.MustCompile(`^[+-]?\d+`)
)

// disagreement compares Float and Int with strconv on the longest number in text.
func disagreement(text string) string {
	number := floatSyntax.FindString(text)
	want, err := strconv.ParseFloat(number, 64)
	if err != nil {
		want, number = 0, ""
	}
	if got, n := num.Float([]byte(text)); n != len(number) || math.Float64bits(got) != math.Float64bits(want) {
		return "Float"
	}
	number = intSyntax.FindString(text)
	whole, err := strconv.ParseInt(number, 10, 64)
	if err != nil {
		whole, number = 0, ""
	}
	if got, n := num.Int([]byte(text)); n != len(number) || got != whole {
		return "Int"
	}
	return ""
}

func FuzzAgainstStrconv(f *testing.F) {
	for _, text := range strings.Fields(`0 -0.00 .5 5. 1e3 8128e-7 1e 1e+ - . NaN Inf 0x10 1_0 84.999999999999943 1e400 1e-400
		9007199254740993 1734723475976805e-33 9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551617 12.5u`) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if name := disagreement(text); name != "" {
			t.Errorf("%s(%q) differs from strconv", name, text)
		}
	})
}

func TestAgainstStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, text := range rapid.SliceOfN(rapid.StringMatching(`[+-]?\d{0,18}(\.\d{0,18})?(e-?\d{1,2})?`), 50, 50).Draw(t, "texts") {
			if name := disagreement(text); name != "" {
				t.Fatalf("%s(%q) differs from strconv", name, text)
			}
		}
	})
}

func TestAppendFloatIsShortest(t *testing.T) {
	thousandths := rapid.Map(rapid.Int64Range(-2e12, 2e12), func(n int64) float64 { return float64(n) / 1000 })
	rapid.Check(t, func(t *rapid.T) {
		for _, v := range rapid.SliceOfN(rapid.OneOf(rapid.Float64(), thousandths), 50, 50).Draw(t, "values") {
			if got, want := string(num.AppendFloat(nil, v, 0)), strconv.FormatFloat(v, 'f', -1, 64); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		}
	})
}

func TestAppendFloatPads(t *testing.T) {
	for v, want := range map[float64]string{7: "7.00", -0.5: "-0.50", 1.125: "1.125", 1.0625: "1.0625", 3e10: "30000000000.00", 1e10 + 0.5: "10000000000.50"} {
		if got := string(num.AppendFloat(nil, v, 2)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCommaFloat(t *testing.T) {
	for text, want := range map[string]struct {
		v float64
		n int
	}{"-1,25u": {-1.25, 5}, "1,5,2": {1.5, 3}, "1.5": {}, ",5": {}, "1,": {}, "1, 5": {}} {
		if v, n := num.CommaFloat([]byte(text)); v != want.v || n != want.n {
			t.Errorf("%q: got %v, %d", text, v, n)
		}
	}
}

func TestNoAllocation(t *testing.T) {
	long, comma, buf := []byte("84.999999999999943"), []byte("84,999999999999943"), make([]byte, 0, 64)
	if n := testing.AllocsPerRun(10, func() {
		v, _ := num.Float(long)
		num.CommaFloat(comma)
		num.AppendFloat(buf, v, 2)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestShortEqualsStrconv(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{1,8}(\.[0-9]{0,8})?`).Draw(t, "text")
		v, end := num.Short([]byte("v "+text+"u"), 2)
		read := text[:end-2]
		want, err := strconv.ParseFloat(read, 64)
		if err != nil || math.Float64bits(v) != math.Float64bits(want) || len(read) != min(len(text), 9) {
			t.Fatalf("got %v from %q", v, read)
		}
	})
}

package main

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/geom"
	"github.com/fabkit/fabkit/xt"
	"github.com/fabkit/fabkit/xt/extrude"
)

func TestXTMass(t *testing.T) {
	doc, err := extrude.Solid(extrude.Prism{Name: "block", Outline: geom.Rectangle(nil, geom.Box2{Max: geom.Vec2{X: 20, Y: 30}}), Height: 40}, nil)
	var file bytes.Buffer
	if err != nil || xt.Encode(&file, doc, nil) != nil {
		t.Fatal(err)
	}
	output := func(args ...string) string {
		var stdout, stderr bytes.Buffer
		if status := run(append(args, "-"), bytes.NewReader(file.Bytes()), &stdout, &stderr); status != 0 || stderr.Len() > 0 {
			t.Fatalf("status %d: %s", status, &stderr)
		}
		return stdout.String()
	}
	const want = "volume 24000 mm³, area 5200 mm², centroid [10 15 20]\n"
	if with, without := output("-mass"), output(); !strings.HasSuffix(with, want) || strings.Contains(without, "volume") {
		t.Errorf("with -mass:\n%swithout:\n%s", with, without)
	}
	if weighed := output("-density", "7850"); !strings.Contains(weighed, "mass 0.1884 kg") {
		t.Errorf("24 cm³ of steel:\n%s", weighed)
	}
	var got struct {
		Facts struct {
			Mass struct {
				Volume float64 `json:"volume_mm3"`
				Closed bool
				Box    struct{ Max [3]float64 } `json:"box_mm"`
				Parts  []struct{ Name string }
			} `json:"mass_properties"`
		}
	}
	if err := json.Unmarshal([]byte(output("-mass", "-json")), &got); err != nil {
		t.Fatal(err)
	}
	m := got.Facts.Mass
	if math.Abs(m.Volume-24000) > 1e-6 || !m.Closed || m.Box.Max != [3]float64{20, 30, 40} || len(m.Parts) != 1 || m.Parts[0].Name != "block" {
		t.Errorf("got %+v", m)
	}
}

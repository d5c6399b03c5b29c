package wup_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/fabkit/fabkit/wup"
)

var lineOf = map[string]string{
	"QS": stud, "PLI1": sheet, "PLI2": "PLI2 1,1,1,0,0,0,B;\n", "BTn": "BTn 1,1,1,0,0,0,0,B;\n",
	"MODUL": "MODUL 1,1,1,0,0,M;\n", "RT": "RT 1,1,1,0,0,0,0,R;\n", "UNIT": "UNIT U;\n",
	"RBE2": "RBE2 2,0,0,0,0,0,0;\n", "RBE": "RBE 0,0,0,0,0,2;\n", "RBE5": "RBE 2,0,0,0,0;\n",
	"PAF": "PAF 2;\n", "PP": "PP 1,2,3,4,5,6;\n", "NR": "NR 0,0,1,1,1,1;\n", "NBR": "NBR 1,1,1;\n",
	"SZ": "SZ 1,1;\n", "PROPERTY": "PROPERTY A,1;\n",
}

func expand(keywords string) string {
	var text strings.Builder
	for _, k := range strings.Fields(keywords) {
		if line, ok := lineOf[k]; ok {
			text.WriteString(line)
		} else {
			text.WriteString(k + ";\n")
		}
	}
	return text.String()
}

var treeCases = []struct{ keywords, want string }{
	{"QS PROPERTY SZ PAF PROPERTY PP PP QS", "Member(Property BlockedZone Path(Property Point Point)) Member"},
	{"PLI1 PP PLI1 NR NBR NBR PLI1 PLI2 PAF PP", "Layer(Panel(Point) Panel NailRow(NailOffset NailOffset)) Layer(Panel) Layer(Panel Path(Point))"},
	{"MODUL QS MODUL PLI1 NR ENDMODUL QS ENDMODUL QS", "Module(Member Module(Layer(Panel NailRow)) Member) Member"},
	{"PLI1 MODUL NR ENDMODUL NR PLI1", "Layer(Panel) Module(Layer(NailRow)) Layer(NailRow) Layer(Panel)"},
	{"RT SZ QS BTn PP RT QS PLI1", "RawPart(BlockedZone Member Member(Point)) RawPart(Member) Layer(Panel)"},
	{"RT QS ENDRT QS", "RawPart(Member End) Member"},
	{"MODUL RT QS ENDMODUL QS", "Module(RawPart(Member)) Member"},
	{"QS UNIT RBE2 RBE2 PAF PP ENDRBE2 SZ ENDRBE2 ENDUNIT SZ", "Member(Unit(Plane(Plane(Path(Point)) BlockedZone)) BlockedZone)"},
	{"QS RBE SZ RBE SZ QS", "Member(Plane(BlockedZone) Plane(BlockedZone)) Member"},
	{"QS RBE5 SZ ENDRBE SZ RBE SZ ENDRBE SZ", "Member(Plane(BlockedZone) BlockedZone Plane(BlockedZone End) BlockedZone)"},
	{"MODUL TXT QS PAF PP TXT PP TXT ENDMODUL TXT", "Module(Member(Comment Path(Point Point(Comment))) End(Comment)) Comment"},
	{"PLI1 NEWREF PROPERTY PP", "Layer(Panel(Property(Unknown) Point))"},
	{"PLI1 PXX PP PP NR", "Layer(Panel NailRow(Unknown Unknown Unknown))"},
	{"PLI1 PAF PP NEWSTEP PP", "Layer(Panel Path(Point)) Unknown Unknown"},
}

// shapeOf names the records that a value holds, each followed by its own.
func shapeOf(v reflect.Value) (names []string) {
	switch v.Kind() {
	case reflect.Interface, reflect.Pointer:
		return shapeOf(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			names = append(names, shapeOf(v.Index(i))...)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				names = append(names, shapeOf(value)...)
			}
		}
		if _, ok := v.Addr().Interface().(wup.Record); ok {
			return []string{strings.TrimSuffix(v.Type().Name()+"("+strings.Join(names, " ")+")", "()")}
		}
	}
	return names
}

func TestTree(t *testing.T) {
	for _, c := range treeCases {
		text := header + expand(c.keywords)
		element, _ := format.Read(t, []byte(text))
		shape := append(shapeOf(reflect.ValueOf(element.Parts)), shapeOf(reflect.ValueOf(element.Trailing))...)
		if got := strings.Join(shape, " "); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.keywords, got, c.want)
		}
		if got := string(format.Write(t, element)); got != text {
			t.Errorf("%s: rewritten as\n%s", c.keywords, got)
		}
	}
}

package dstvtest

import "strings"

// Source returns the file of a part 1000 mm long. The section is its code, height,
// width, flange, web and radius. Semicolons end the lines of its blocks.
func Source(section, mitres, blocks string) string {
	sizes := strings.Fields(section)
	lines := append([]string{"order", "drawing", "1", "M1", "S355", "3", "name", sizes[0], "1000"}, sizes[1:]...)
	lines = append(append(lines, "0", "0"), strings.Fields(mitres + " 0 0 0 0")[:4]...)
	text := "ST\n  " + strings.Join(lines, "\n  ") + "\n  \n  \n  \n  \n"
	for line := range strings.SplitSeq(blocks, ";") {
		line = strings.TrimSpace(line)
		if len(line) > 2 {
			text += "  " + line + "\n"
		} else if line != "" {
			text += line + "\n"
		}
	}
	return text + "EN\n"
}

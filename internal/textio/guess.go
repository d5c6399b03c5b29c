package textio

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// GuessCodePage chooses a code page for text that is not UTF-8: Windows-1251 if
// it plainly spells Cyrillic words, and else Windows-1252. It also returns the
// message of the finding, which shows the first such text as it is then read.
func GuessCodePage(sample []byte) (page *charmap.Charmap, message string) {
	page, name := charmap.Windows1252, "Windows-1252"
	if spellsCyrillic(sample) {
		page, name = charmap.Windows1251, "Windows-1251"
	}
	return page, fmt.Sprintf("the text is not UTF-8 and names no encoding; read as %s, which gives %q. If that is wrong, name the encoding with -encoding or Options.Encoding",
		name, decodePage(nil, excerpt(sample), page))
}

// DecodeText returns text in a code page as UTF-8.
func DecodeText(text []byte, page *charmap.Charmap) string {
	return string(decodePage(nil, text, page))
}

// excerpt returns the value around the first byte that is not ASCII.
func excerpt(sample []byte) []byte {
	const separators, maxBytes = "\r\n\t@,;<>\"", 40
	first := ASCIIPrefix(sample)
	start := max(bytes.LastIndexAny(sample[:first], separators)+1, first-leadBytes)
	end := first
	for end < min(len(sample), start+maxBytes) && strings.IndexByte(separators, sample[end]) < 0 {
		end++
	}
	return Trim(sample[start:end])
}

// spellsCyrillic weighs the words of a text, read as Windows-1251. In Western
// text the bytes above 127 stand among Latin letters; in Cyrillic text they make
// up whole words.
func spellsCyrillic(sample []byte) bool {
	const sharedSigns = "«»°±№–—…·§©®™“”„‘’\u00a0"
	inFavour, against := 0, 0
	isNoLetter := func(r rune) bool {
		if !unicode.IsLetter(r) && r >= utf8.RuneSelf && !strings.ContainsRune(sharedSigns, r) {
			against++
		}
		return !unicode.IsLetter(r)
	}
	for word := range strings.FieldsFuncSeq(DecodeText(sample, charmap.Windows1251), isNoLetter) {
		latin, others := 0, 0
		for _, r := range word {
			if r < utf8.RuneSelf {
				latin++
			} else {
				others++
			}
		}
		switch {
		case latin == 0 && others == 1: // as likely Ø20 as Б1
		case latin == 0 && couldBeCyrillicWord(word):
			inFavour += others
		case others < latin || others < 3:
			against += others
		}
	}
	return inFavour > 2*against
}

// couldBeCyrillicWord tells a word from a row of accented letters, such as "äöüß".
func couldBeCyrillicWord(word string) bool {
	const (
		vowels    = "аеёиоуыэюяіїє"
		frequent  = "бклмнпрст" // as Western letters, these do not stand side by side
		neverLead = "йъыь"
	)
	lower := strings.ToLower(word)
	_, size := utf8.DecodeRuneInString(word)
	if word[size:] != lower[size:] && word != strings.ToUpper(word) || !strings.ContainsAny(lower, frequent) {
		return false
	}
	before := ' '
	for _, r := range lower {
		afterVowel := strings.ContainsRune(vowels, before)
		switch {
		case before == ' ' && strings.ContainsRune(neverLead, r):
			return false
		case r == 'й' && !afterVowel, r != 'й' && afterVowel && strings.ContainsRune(neverLead, r):
			return false
		}
		before = r
	}
	return true
}

// leadBytes is how much a Reader keeps of the text before the first byte above
// 127, which may lie inside a word.
const leadBytes = 24

// lead is the end of the text that has passed.
type lead struct {
	bytes  [leadBytes]byte
	length int
}

func (l *lead) text() []byte { return l.bytes[:l.length] }

func (l *lead) add(text []byte) {
	text = text[max(0, len(text)-leadBytes):]
	kept := min(l.length, leadBytes-len(text))
	copy(l.bytes[:], l.bytes[l.length-kept:l.length])
	l.length = kept + copy(l.bytes[kept:], text)
}

package textio

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// GuessCodePage chooses a code page for text that is not UTF-8: Windows-1251 if
// it plainly spells Cyrillic words, and else Windows-1252.
func GuessCodePage(sample []byte) Guess {
	guess := Guess{Page: charmap.Windows1252}
	if spellsCyrillic(sample) {
		guess.Page = charmap.Windows1251
	}
	guess.length = copy(guess.excerpt[:], excerpt(sample))
	return guess
}

const excerptBytes = 40

// Guess is a code page, with the first text that was the reason to look for one.
type Guess struct {
	Page    *charmap.Charmap
	excerpt [excerptBytes]byte
	length  int
}

// Message returns the words of the finding, which show the text as it is read.
func (g Guess) Message() string {
	name := "Windows-1252"
	if g.Page == charmap.Windows1251 {
		name = "Windows-1251"
	}
	return "the text is not UTF-8 and names no encoding; read as " + name + ", which gives " + strconv.Quote(DecodeText(g.excerpt[:g.length], g.Page)) +
		". If that is wrong, name the encoding with -encoding or Options.Encoding"
}

// DecodeText returns text in a code page as UTF-8.
func DecodeText(text []byte, page *charmap.Charmap) string {
	return string(decodePage(nil, text, page))
}

// excerpt returns the value around the first byte that is not ASCII.
func excerpt(sample []byte) []byte {
	const separators = "\r\n\t@,;<>\""
	first := ASCIIPrefix(sample)
	start := max(bytes.LastIndexAny(sample[:first], separators)+1, first-leadBytes)
	end := first
	for end < min(len(sample), start+excerptBytes) && strings.IndexByte(separators, sample[end]) < 0 {
		end++
	}
	return Trim(sample[start:end])
}

// A trait is what a byte is in Windows-1251.
type trait uint8

const (
	letter trait = 1 << iota
	capital
	vowel
	frequent  // as Western letters, these do not stand side by side
	neverLead // no word starts with it
	shortI    // й, which only follows a vowel
	rareSign  // likelier to be a Western letter
)

var traits = func() (table [256]trait) {
	const sharedSigns = "«»°±№–—…·§©®™“”„‘’\u00a0"
	for b := range table {
		r := charmap.Windows1251.DecodeByte(byte(b))
		among := func(set string) bool { return strings.ContainsRune(set, unicode.ToLower(r)) }
		for t, has := range map[trait]bool{
			letter: unicode.IsLetter(r), capital: unicode.IsUpper(r),
			vowel: among("аеёиоуыэюяіїє"), frequent: among("бклмнпрст"), neverLead: among("йъыь"), shortI: among("й"),
			rareSign: r >= utf8.RuneSelf && !unicode.IsLetter(r) && !among(sharedSigns),
		} {
			if has {
				table[b] |= t
			}
		}
	}
	return table
}()

// spellsCyrillic weighs the words of a text, read as Windows-1251. In Western
// text the bytes above 127 stand among Latin letters; in Cyrillic text they make
// up whole words.
func spellsCyrillic(sample []byte) bool {
	inFavour, against := 0, 0
	for end := ASCIIPrefix(sample); end < len(sample); end += ASCIIPrefix(sample[end:]) {
		if traits[sample[end]]&letter == 0 {
			if traits[sample[end]]&rareSign != 0 {
				against++
			}
			end++
			continue
		}
		start, others := end, 0
		for start > 0 && traits[sample[start-1]]&letter != 0 {
			start--
		}
		for ; end < len(sample) && traits[sample[end]]&letter != 0; end++ {
			others += int(sample[end] / utf8.RuneSelf)
		}
		switch latin := end - start - others; {
		case latin == 0 && others == 1: // as likely Ø20 as Б1
		case latin == 0 && couldBeCyrillicWord(sample[start:end]):
			inFavour += others
		case others < latin || others < 3:
			against += others
		}
	}
	return inFavour > 2*against
}

// couldBeCyrillicWord tells a word from a row of accented letters, such as "äöüß".
func couldBeCyrillicWord(word []byte) bool {
	first := traits[word[0]]
	inAll, inRest, before := first, trait(0), first
	for _, b := range word[1:] {
		t, afterVowel := traits[b], before&vowel != 0
		if t&shortI != 0 && !afterVowel || t&(shortI|neverLead) == neverLead && afterVowel {
			return false
		}
		inAll, inRest, before = inAll&t, inRest|t, t
	}
	usualCase := inRest&capital == 0 || inAll&capital != 0
	return usualCase && first&neverLead == 0 && (first|inRest)&frequent != 0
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

package codec

// StringCache saves allocating the short texts that a file repeats.
type StringCache [256]string

// Get returns text as a string.
func (c *StringCache) Get(text []byte) string {
	const longestKept, hashedBytes = 128, 12
	if len(text) == 0 || len(text) > longestKept {
		return string(text)
	}
	hash := uint32(len(text))<<8 + uint32(text[0])
	for _, b := range text[max(0, len(text)-hashedBytes):] {
		hash = hash*31 + uint32(b)
	}
	// Two slots for each hash, so that two texts which share one do not take turns.
	pair := c[hash*0x9e3779b1>>25*2:][:2]
	switch string(text) {
	case pair[0]:
		return pair[0]
	case pair[1]:
		return pair[1]
	}
	pair[0], pair[1] = string(text), pair[0]
	return pair[0]
}

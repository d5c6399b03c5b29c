package num

import (
	"math"
	"strconv"
)

// AppendFloat appends the shortest text without an exponent that reads back as
// v, padded with zeros to at least minDecimals, which may be 0 to 3. v must be
// finite.
func AppendFloat(dst []byte, v float64, minDecimals int) []byte {
	// Most dimensions are whole thousandths, and need no shortest-digits search.
	magnitude := math.Abs(v)
	if thousandths := int64(magnitude*1000 + 0.5); magnitude < 1e9 && float64(thousandths)/1000 == magnitude {
		if math.Signbit(v) {
			dst = append(dst, '-')
		}
		return appendThousandths(dst, uint64(thousandths), minDecimals)
	}
	start := len(dst)
	dst = strconv.AppendFloat(dst, v, 'f', -1, 64)
	decimals := 0
	for i := start; i < len(dst); i++ {
		if dst[i] == '.' {
			decimals = len(dst) - i - 1
			break
		}
	}
	if decimals == 0 && minDecimals > 0 {
		dst = append(dst, '.')
	}
	for ; decimals < minDecimals; decimals++ {
		dst = append(dst, '0')
	}
	return dst
}

func appendThousandths(dst []byte, thousandths uint64, minDecimals int) []byte {
	whole, part := thousandths/1000, thousandths%1000
	if whole < 10 {
		dst = append(dst, byte('0'+whole))
	} else {
		dst = strconv.AppendUint(dst, whole, 10)
	}
	tenths, hundredths, last := byte('0'+part/100), byte('0'+part/10%10), byte('0'+part%10)
	switch {
	case last != '0' || minDecimals > 2:
		return append(dst, '.', tenths, hundredths, last)
	case hundredths != '0' || minDecimals > 1:
		return append(dst, '.', tenths, hundredths)
	case tenths != '0' || minDecimals > 0:
		return append(dst, '.', tenths)
	}
	return dst
}

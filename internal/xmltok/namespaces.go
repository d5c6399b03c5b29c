package xmltok

import "bytes"

// scopes holds the namespace declarations in force.
type scopes struct {
	bindings   []binding
	innermost  map[string]int // by prefix, the index of its binding plus one
	bytes      int
	unprefixed string // the default namespace, which most names are in
}

type binding struct {
	prefix, uri string
	shadowed    int // what innermost held before
}

// Namespace returns what a prefix stands for in the innermost open element. The
// empty prefix gives the default namespace. A prefix that was never declared is
// no failure, but ok is false.
func (t *Tokenizer) Namespace(prefix []byte) (uri string, ok bool) {
	if len(prefix) == 0 {
		return t.scopes.unprefixed, true
	}
	return t.scopes.lookUp(prefix)
}

// DefaultNamespace returns the namespace of names without a prefix.
func (t *Tokenizer) DefaultNamespace() string { return t.scopes.unprefixed }

func (s *scopes) lookUp(prefix []byte) (uri string, ok bool) {
	if i := s.innermost[string(prefix)]; i > 0 {
		return s.bindings[i-1].uri, true
	}
	if string(prefix) == "xml" {
		return "http://www.w3.org/XML/1998/namespace", true
	}
	return "", false
}

// Declares returns the prefix, empty for the default, if the attribute is a
// namespace declaration.
func (a Attr) Declares() (prefix []byte, ok bool) {
	if string(a.Name) == "xmlns" {
		return nil, true
	}
	prefix, ok = bytes.CutPrefix(a.Name, []byte("xmlns:"))
	return prefix, ok && len(prefix) > 0
}

func (t *Tokenizer) declareNamespaces() bool {
	s := &t.scopes
	for _, a := range t.Attrs {
		if prefix, ok := a.Declares(); ok {
			if s.innermost == nil {
				s.innermost = map[string]int{}
			}
			b := binding{string(prefix), string(a.Value), s.innermost[string(prefix)]}
			s.bindings = append(s.bindings, b)
			s.innermost[b.prefix] = len(s.bindings)
			s.bytes += len(b.prefix) + len(b.uri)
		}
	}
	s.unprefixed, _ = s.lookUp(nil)
	switch {
	case len(s.bindings) > t.Limits.Items:
		return t.failLimit("Items", t.Limits.Items)
	case s.bytes > t.Limits.RecordBytes:
		return t.failLimit("RecordBytes", t.Limits.RecordBytes)
	}
	return true
}

// leave drops all but the first n bindings.
func (s *scopes) leave(n int) {
	for i := len(s.bindings) - 1; i >= n; i-- {
		b := s.bindings[i]
		s.bytes -= len(b.prefix) + len(b.uri)
		if b.shadowed == 0 {
			delete(s.innermost, b.prefix)
		} else {
			s.innermost[b.prefix] = b.shadowed
		}
	}
	s.bindings = s.bindings[:n]
	s.unprefixed, _ = s.lookUp(nil)
}

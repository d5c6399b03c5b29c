package xnc

import (
	"cmp"
	"slices"

	"github.com/fabkit/fabkit/dstv"
)

const maxBuffered = 4 << 20

// listKind is a container of jobs. The order is that of the file.
type listKind uint8

const (
	listCuts listKind = iota
	listTolerance
	listSections
	listBends
	listPlanes
	listHoles // this and the rest belong to a view
	listOutlines
	listMarkings
	listCambers
	listScribes
)

var listNames = [...]string{"mi", "", "pr", "ca", "pl", "hl", "ol", "si", "di", "pm"}

type listKey struct {
	kind listKind
	view dstv.View
}

// jobList is the XML of the jobs that have been gathered for one container.
type jobList struct {
	listKey
	jobs []byte

	// A level has one pmjob, so its scribed lines share these.
	scribe    dstv.ContourKind
	reference dstv.Reference
}

// addJob calls write, and moves the XML that it appends into a list.
func (e *Encoder) addJob(record string, key listKey, write func()) {
	m, start := &e.out, len(e.out.Buf)
	depth, inTag := m.depth, m.inTag
	m.record, m.depth, m.inTag = record, key.kind.jobDepth(), false
	write()
	l := e.lists[key]
	if l == nil {
		l = &jobList{listKey: key}
		e.lists[key] = l
	}
	if _, seen := e.views[key.view]; !seen {
		e.views[key.view] = len(e.views)
	}
	l.jobs, e.buffered = append(l.jobs, m.Buf[start:]...), e.buffered+len(m.Buf)-start
	m.Buf, m.depth, m.inTag = m.Buf[:start], depth, inTag
}

func (k listKind) jobDepth() int {
	if k == listTolerance || listHoles <= k && k <= listMarkings {
		return 4
	}
	return 5
}

// takeComments writes the waiting comments into the element just started.
func (e *Encoder) takeComments() {
	e.out.comments(e.comments)
	e.comments = e.comments[:0]
}

// flushLists writes out and empties all lists, after the start of the document if that is still due.
func (e *Encoder) flushLists() {
	var global, onViews []*jobList
	for _, l := range e.lists {
		if l.kind < listHoles {
			global = append(global, l)
		} else {
			onViews = append(onViews, l)
		}
	}
	slices.SortFunc(global, func(a, b *jobList) int { return cmp.Compare(a.kind, b.kind) })
	slices.SortFunc(onViews, func(a, b *jobList) int {
		return cmp.Or(cmp.Compare(e.views[a.view], e.views[b.view]), cmp.Compare(a.kind, b.kind))
	})
	first := !e.begun
	if first {
		e.writeStart(slices.ContainsFunc(onViews, func(l *jobList) bool { return l.kind == listCambers }))
	}
	e.takeComments()
	e.writeGlobal(global, first)
	for _, l := range onViews {
		e.writeViewList(l)
	}
	clear(e.lists)
	clear(e.views)
	e.buffered = 0
}

func (e *Encoder) writeGlobal(lists []*jobList, withHeader bool) {
	e.out.unlessEmpty("global", func() {
		if withHeader {
			var cuts []byte
			if len(lists) > 0 && lists[0].kind == listCuts {
				cuts, lists = lists[0].jobs, lists[1:]
			}
			e.writeTreatments()
			e.writeMitres(cuts)
		}
		for _, l := range lists {
			e.out.wrap(listNames[l.kind], l.jobs)
		}
	})
}

func (e *Encoder) writeViewList(l *jobList) {
	m, kind, view := &e.out, l.kind, l.view
	m.start(listNames[kind])
	if view.Face == dstv.FacePlane {
		m.number("level", float64(view.Plane))
	} else {
		writeChoice(m, "level", levels, view.Face)
	}
	switch kind {
	case listCambers:
		m.wrap("dijob", l.jobs)
	case listScribes:
		m.start("pmjob")
		writeChoice(m, "reference", references, l.reference)
		writeChoice(m, "type", scribes, l.scribe)
		m.insert(l.jobs)
		m.end("pmjob")
	default:
		m.insert(l.jobs)
	}
	m.end(listNames[kind])
}

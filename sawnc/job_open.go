package sawnc

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/fabkit/fabkit"
	"github.com/fabkit/fabkit/internal/codec"
)

// sharedFolders are the folders, beside a list, that the specification names.
var sharedFolders = []nameKey{keyOf("Schonplatten"), keyOf("SchonplattenDB"), keyOf("Umreifungsregeln")}

// OpenJob reads a part list and the files that go with it, from the list's folder
// and its subfolders Schonplatten, SchonplattenDB and Umreifungsregeln:
//
//   - the .pla, .kan, .vpg, .umr, .urr and .spt files that have the list's name;
//   - a .vpg file that has the name of a packing instruction in the list;
//   - the .pdb, .kdb, .vdb, .sdb, .umr and .urr files, if the job names anything
//     of their kind.
//
// File names compare without regard to case. Only the list must exist. Positions
// are in the list: an error or finding about another file has its place at the
// head of the message.
func OpenJob(fsys fs.FS, listPath string, opts *Options) (*Job, error) {
	list, err := readFile(fsys, listPath, opts)
	if err != nil {
		return nil, err
	}
	return OpenJobOf(list, fsys, listPath, opts)
}

// OpenJobOf is [OpenJob] for a list that has been read already, or changed since.
// It sets the list's Path.
func OpenJobOf(list *File, fsys fs.FS, listPath string, opts *Options) (*Job, error) {
	list.Path = listPath
	o := jobOpener{fsys: fsys, opts: codec.Resolve(opts), files: []*File{list}}
	o.listFolder(path.Dir(listPath), true)
	o.unread = slices.DeleteFunc(o.unread, func(name string) bool { return name == listPath })

	own := stemOf(listPath)
	o.read(func(stem nameKey) bool { return stem == own }, ".pla", ".kan", ".vpg", ".umr", ".urr", ".spt")
	names := namesIn(list)
	o.read(func(stem nameKey) bool { return names.packings[stem] }, ".vpg")
	o.readIf(len(list.Parts) > 0 && list.databaseUse().Boards, ".pdb")
	o.readIf(names.edges, ".kdb")
	o.readIf(len(names.packings) > 0, ".vdb")
	o.readIf(names.strappings, ".umr", ".urr")
	o.readIf(slices.ContainsFunc(o.files, namesProtection), ".sdb")
	if o.err != nil {
		return nil, o.err
	}
	return NewJob(list, o.files[1:]...), nil
}

// jobOpener reads the files of a job, and keeps the first error.
type jobOpener struct {
	fsys   fs.FS
	opts   Options
	unread []string
	files  []*File
	err    error
}

func (o *jobOpener) listFolder(dir string, withShared bool) {
	entries, err := fs.ReadDir(o.fsys, dir)
	if err != nil && o.err == nil {
		o.err = err
	}
	for _, entry := range entries {
		switch name := path.Join(dir, entry.Name()); {
		case withShared && !entry.Type().IsRegular() && slices.Contains(sharedFolders, keyOf(entry.Name())):
			o.listFolder(name, false)
		case entry.Type()&^fs.ModeSymlink == 0 && !strings.HasPrefix(entry.Name(), "."):
			o.unread = append(o.unread, name)
		}
	}
}

func (o *jobOpener) readIf(needed bool, extensions ...string) {
	o.read(func(nameKey) bool { return needed }, extensions...)
}

func (o *jobOpener) read(wanted func(stem nameKey) bool, extensions ...string) {
	o.unread = slices.DeleteFunc(o.unread, func(name string) bool {
		if o.err != nil || !slices.Contains(extensions, strings.ToLower(path.Ext(name))) || !wanted(stemOf(name)) {
			return false
		}
		o.readOther(name)
		return true
	})
}

func (o *jobOpener) readOther(name string) {
	opts := o.opts
	if opts.OnFinding != nil {
		opts.OnFinding = func(f fabkit.Finding) { o.opts.OnFinding(inOtherFile(name, f)) }
	}
	file, err := readFile(o.fsys, name, &opts)
	if failure, ok := errors.AsType[*fabkit.Error](err); ok {
		err = &fabkit.Error{Format: failure.Format, Code: failure.Code, Path: failure.Path,
			Err: fmt.Errorf("%s: %w", placeIn(name, failure.Position), failure.Err)}
	}
	o.err = err
	if err == nil {
		o.files = append(o.files, file)
	}
}

func readFile(fsys fs.FS, name string, opts *Options) (*File, error) {
	r, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	file, err := Decode(r, opts)
	if err != nil {
		return nil, err
	}
	file.Path = name
	return file, nil
}

// inOtherFile moves a finding's position into its message.
func inOtherFile(name string, f fabkit.Finding) fabkit.Finding {
	f.Message, f.Position = placeIn(name, f.Position)+": "+f.Message, fabkit.Position{}
	return f
}

func placeIn(name string, pos fabkit.Position) string {
	if pos.Line > 0 {
		name += ":" + pos.String()
	}
	return "in " + fabkit.Printable(name)
}

func stemOf(name string) nameKey {
	return keyOf(UnescapeFileName(strings.TrimSuffix(path.Base(name), path.Ext(name))))
}

// namesUsed says which other files a list needs.
type namesUsed struct {
	edges, strappings bool
	packings          map[nameKey]bool
}

func namesIn(list *File) namesUsed {
	r := namesUsed{packings: map[nameKey]bool{}}
	for i := range list.Parts {
		if e := list.Parts[i].Edging; e != nil {
			r.edges = r.edges || e.Front != "" || e.Rear != "" || e.Left != "" || e.Right != ""
		}
		if s := list.Parts[i].Stacking; s != nil {
			r.strappings = r.strappings || s.StrappingA != "" || s.StrappingB != ""
			r.packings[keyOf(s.Packing)] = true
		}
	}
	delete(r.packings, "")
	return r
}

func namesProtection(f *File) bool {
	return slices.ContainsFunc(f.Packings, func(p Packing) bool { return p.Top.Group != "" || p.Bottom.Group != "" })
}

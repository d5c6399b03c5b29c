// Package sheet lays out views, tables and notes on pages of real paper, with a
// frame, a title block and page numbers. The shop documents of all formats are
// made with it, and package pdf prints them.
//
// Everything is black, with light grey fills. Text is at least 2.5 mm high,
// stands level or upright, and covers no other text. What finds no room in a
// view is listed after it, so nothing is lost.
package sheet

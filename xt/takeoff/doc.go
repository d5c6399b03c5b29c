// Package takeoff reads from a Parasolid model what a workshop needs.
//
// A file is in metres, but everything here is in millimetres and degrees.
package takeoff

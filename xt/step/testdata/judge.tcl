# Reads each STEP file of the current directory with OpenCASCADE, and prints a
# line for it: name, validity, solids, faces, edges, volume, area, tolerance, box.
pload MODELING XSDRAW
param read.step.resource.name IMPORT

foreach file [lsort [glob *.step]] {
  dall
  foreach old [directory] { catch {unset $old} }
  stepread $file root *
  compound {*}[directory root_*] whole

  set counts [nbshapes whole -t]
  foreach kind {SOLID FACE EDGE} { regexp " $kind +: (\\d+)" $counts -> count($kind) }
  set volume 0
  set area 0
  set gap 0
  if {$count(SOLID)} { regexp {Mass *: +(\S+)} [vpropsgk whole 1e-4 1 1 0] -> volume }
  if {$count(FACE)} { regexp {Mass *: +(\S+)} [sprops whole -full] -> area }
  regexp {MAX=(\S+)} [tolerance whole] -> gap
  set valid [string match {*seems to be valid*} [checkshape whole]]
  set box [bounding whole -optimal -noTriangulation -noDraw]
  puts "\nverdict $file $valid $count(SOLID) $count(FACE) $count(EDGE) $volume $area $gap $box"
}

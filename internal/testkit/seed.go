package testkit

import (
	"flag"

	_ "pgregory.net/rapid" // for its flags
)

// Property tests repeat from run to run. Pass -rapid.seed=0 for new cases.
func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}

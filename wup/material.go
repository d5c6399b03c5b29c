package wup

// MaterialIndex is the parameter i of a member or a panel. For a member, its
// digits give the timber, its rotation and its place in the wall; for a panel,
// its range gives the material.
type MaterialIndex int

// Installation is where a member without a Z lies in the thickness of the frame.
type Installation int

// The installation positions.
const (
	InstallationNormal  Installation = 0
	InstallationOutside Installation = 1 // flush with the outside
	InstallationInside  Installation = 2 // flush with the inside
	InstallationCentred Installation = 3
)

// Installation returns the units digit of a plate, rail, stud or built-in part.
func (m MaterialIndex) Installation() Installation { return Installation(m % 10) }

// Rotation returns the angle by which a plate, rail, stud or built-in part is
// turned about its length: 0, 90, 180 or 270 for the tens digits 0 to 3, and 0
// for the others, which are not defined.
func (m MaterialIndex) Rotation() float64 {
	if quarters := m / 10 % 10; quarters > 0 && quarters <= 3 {
		return 90 * float64(quarters)
	}
	return 0
}

// Timber returns the hundreds of a member's index, which each plant assigns to
// its own materials.
func (m MaterialIndex) Timber() int { return int(m / 100) }

// PanelMaterial is what a panel is made of.
type PanelMaterial string

// The materials, with their indices.
const (
	PanelUnknown             PanelMaterial = ""
	PanelWood                PanelMaterial = "wood"                  // 1-9
	PanelGypsumFibre         PanelMaterial = "gypsum fibre"          // 10-19
	PanelSoftFibre           PanelMaterial = "soft fibre"            // 20-29
	PanelOSB                 PanelMaterial = "OSB"                   // 30-39
	PanelChipboard           PanelMaterial = "chipboard"             // 40-49
	PanelPlasterBase         PanelMaterial = "plaster base"          // 50-59
	PanelPlaster             PanelMaterial = "plaster"               // 60-69, 100-109
	PanelPlasterboard        PanelMaterial = "plasterboard"          // 70-79
	PanelPlastic             PanelMaterial = "plastic"               // 80-89
	PanelPlywood             PanelMaterial = "plywood"               // 90-99, 190-199
	PanelBoarding            PanelMaterial = "boarding"              // 110-119
	PanelThreeLayer          PanelMaterial = "three-layer board"     // 120-129
	PanelGlue                PanelMaterial = "glue"                  // 130-139
	PanelInsulatingBoard     PanelMaterial = "insulating board"      // 140-159
	PanelFloorboards         PanelMaterial = "floorboards"           // 160-169
	PanelTape                PanelMaterial = "adhesive tape"         // 170-179
	PanelFilm                PanelMaterial = "film"                  // 180-189
	PanelHardboard           PanelMaterial = "hardboard"             // 200-209
	PanelProfiled            PanelMaterial = "profiled sheet"        // 210-219
	PanelAeratedConcrete     PanelMaterial = "aerated concrete"      // 220-229
	PanelCelluloseInsulation PanelMaterial = "cellulose insulation"  // 230-239
	PanelFibreInsulation     PanelMaterial = "wood fibre insulation" // 240-249
	PanelMineralWool         PanelMaterial = "mineral wool"          // 250-259
	PanelGlassWool           PanelMaterial = "glass wool"            // 260-269
)

var panelMaterialByTens = [...]PanelMaterial{
	PanelWood, PanelGypsumFibre, PanelSoftFibre, PanelOSB, PanelChipboard, PanelPlasterBase, PanelPlaster,
	PanelPlasterboard, PanelPlastic, PanelPlywood, PanelPlaster, PanelBoarding, PanelThreeLayer, PanelGlue,
	PanelInsulatingBoard, PanelInsulatingBoard, PanelFloorboards, PanelTape, PanelFilm, PanelPlywood,
	PanelHardboard, PanelProfiled, PanelAeratedConcrete, PanelCelluloseInsulation, PanelFibreInsulation, PanelMineralWool,
	PanelGlassWool,
}

// Panel returns the material of a panel with this index.
func (m MaterialIndex) Panel() PanelMaterial {
	if m < 1 || int(m/10) >= len(panelMaterialByTens) {
		return PanelUnknown
	}
	return panelMaterialByTens[m/10]
}

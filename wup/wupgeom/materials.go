package wupgeom

import "github.com/fabkit/fabkit/wup"

func (m *Member) isTimber() bool { return m.Source.Kind != wup.MemberBuiltIn }

// isTimber reports whether a panel is a batten or boarding, which is there to be nailed to.
func (p *Panel) isTimber() bool {
	material := p.Source.Material.Panel()
	return material == wup.PanelWood || material == wup.PanelBoarding || len(p.Source.Boarding) > 0
}

func (p *Panel) fillsCavities() bool {
	switch p.Source.Material.Panel() {
	case wup.PanelCelluloseInsulation, wup.PanelFibreInsulation, wup.PanelMineralWool, wup.PanelGlassWool:
		return true
	}
	return false
}

func (p *Panel) insulates() bool {
	material := p.Source.Material.Panel()
	return p.fillsCavities() || material == wup.PanelInsulatingBoard || material == wup.PanelSoftFibre
}

// isRigid reports whether a panel needs its space, unlike wool, films and glue.
func (p *Panel) isRigid() bool {
	switch p.Source.Material.Panel() {
	case wup.PanelFilm, wup.PanelTape, wup.PanelGlue:
		return false
	}
	return p.thickness() > 1 && !p.fillsCavities()
}

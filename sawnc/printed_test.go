package sawnc_test

import "github.com/fabkit/fabkit/sawnc"

const null = sawnc.NullGUID

// printedLines gives each field as name@position+width, with the numbers that
// the specification prints. There are two corrections: the last flag of L 01 is
// printed at 98, and the last name of U 12 at 57, on top of the one before.
var printedLines = []struct {
	id     string
	empty  sawnc.Record // what a line of zeros and blanks holds
	fields string
}{
	{"L 01", &sawnc.List{}, `
		Name@6+20 Description@27+20 Delivery@48+10 Created@59+10 Units@70+1 Assembly@72+1 Optimised@74+1 OriginalOrder@76+20
		Protected@97+1`},
	{"L 06", &sawnc.DatabaseUse{}, `
		Text@6+20 Boards@27+1 Edges@29+1 Grooves@31+1 Windows@33+1 Packings@35+1 ProtectionBoards@37+1 Strappings@39+1
		StrappingRules@41+1 StackingDefaults@43+1 StackingSet@45+20`},
	{"L 98", &sawnc.Status{}, `
		Input@6+1 Optimisation@8+1 Transfer@10+1 Production@12+1 Boards@14+1 Remainders@16+1`},
	{"F 01", &sawnc.Part{StockID: null, UsageID: null, RemainderID: null}, `
		Number@6+4 CombinedNumber@11+4 Category@16+1 Quantity@18+6 QuantityOptimised@25+6 Material@32+20 Thickness@53+8
		CutA@62+8 CutB@71+8 FinishedA@80+8 FinishedB@89+8 Description@98+20 Rotation@119+1 Priority@121+1 Quality@123+1
		OnlyTurned@125+1 Group@127+2 OverPieces@130+6 OverPercent@137+3 UnderPieces@141+6 UnderPercent@148+3 Optimise@152+1
		SubPart@154+1 ExternalPosition@156+20 ExternalLine@177+20 Note@198+40 PrintLabel@239+1 PrintTag@241+1
		SourceAssembly@243+20 SourceList@264+20 ID@285+9 Delivery@295+10 InStrip@306+1 Manual@308+1 QuantityShortfall@310+3
		MultiplierA@314+2 MultiplierB@317+2 QuantityAdjustment@320+7 ThirdPhase@328+1 ThirdPhaseWaste@330+8 FrontPattern@339+4
		DatabaseKey@344+8 EdgeCombining@353+1 StockID@355+38 UsageID@394+38 RemainderID@433+38 Revolve@472+1`},
	{"F 01", &sawnc.Part{}, `
		Number@6+4 CombinedNumber@11+4 Category@16+1 Quantity@18+6 QuantityOptimised@25+6 Material@32+20 Thickness@53+8
		CutA@62+8 CutB@71+8 FinishedA@80+8 FinishedB@89+8 Description@98+20 Rotation@119+1 Priority@121+1 Quality@123+1
		OnlyTurned@125+1 Group@127+2 OverPieces@130+6 OverPercent@137+3 UnderPieces@141+6 UnderPercent@148+3 Optimise@152+1
		SubPart@154+1 ExternalPosition@156+20 ExternalLine@177+20 Note@198+40 PrintLabel@239+1 PrintTag@241+1
		SourceAssembly@243+20 SourceList@264+20 ID@285+9 Delivery@295+10 InStrip@306+1 Manual@308+1 QuantityShortfall@310+3
		MultiplierA@314+2 MultiplierB@317+2 QuantityAdjustment@320+7 ThirdPhase@328+1 ThirdPhaseWaste@330+8 FrontPattern@339+4
		DatabaseKey@344+8 EdgeCombining@353+1 Revolve@355+1`},
	{"F 02", &sawnc.Stacking{}, `
		Height@6+8 HeightUnit@15+1 MinusHeight@17+2 PlusHeight@20+2 PlusLast@23+2 MinA@26+4 MaxA@31+4 MinB@36+4 MaxB@41+4
		Multiple@46+1 Parallel@48+1 Orientation@50+1 Station@52+2 Place@55+2 Storage@58+2 Target@61+3 Packing@65+20
		StrappingA@86+20 StrappingB@107+20`},
	{"F 05", &sawnc.Tag{}, `
		Step@6+1 Layout@8+20 Copies@29+2 Every@32+3 Per@36+2 Graphics.0@39+20 Graphics.1@60+20 Graphics.2@81+20
		Graphics.3@102+20 Printer@123+1`},
	{"F 06", &sawnc.Label{}, `
		Step@6+1 Layout@8+20 Copies@29+2 Every@32+3 Per@36+2 Graphics.0@39+20 Graphics.1@60+20 Graphics.2@81+20
		Graphics.3@102+20 Printer@123+1`},
	{"F 07", &sawnc.Surface{Side: sawnc.Top}, `
		Material@6+20 Thickness@27+8 Note@36+20 ExtraA@57+8 ExtraB@66+8 Optimise@75+1 Trim@77+1`},
	{"F 08", &sawnc.Surface{Side: sawnc.Bottom}, `
		Material@6+20 Thickness@27+8 Note@36+20 ExtraA@57+8 ExtraB@66+8 Optimise@75+1 Trim@77+1`},
	{"F 10", &sawnc.Text{Use: sawnc.TextCustomer}, `Text@6+110`},
	{"F 29", &sawnc.Text{Use: sawnc.TextCustomer, Index: 19}, `Text@6+110`},
	{"F 30", &sawnc.Text{Use: sawnc.TextTag}, `Text@6+110`},
	{"F 49", &sawnc.Text{Use: sawnc.TextTag, Index: 19}, `Text@6+110`},
	{"F 60", &sawnc.Text{Use: sawnc.TextLabel}, `Text@6+110`},
	{"F 79", &sawnc.Text{Use: sawnc.TextLabel, Index: 19}, `Text@6+110`},
	{"F 80", &sawnc.Edging{}, `
		MinusA@6+8 PlusA@15+8 MinusB@24+8 PlusB@33+8 Pattern@42+4 Front@47+20 Rear@68+20 Left@89+20 Right@110+20
		CornerFrontRight@131+2 CornerFrontLeft@134+2 CornerRearLeft@137+2 CornerRearRight@140+2 IntermediateA@143+8
		IntermediateB@152+8 GrooveProgram@161+20 WindowProgram@182+20`},
	{"F 82", &sawnc.Drilling{}, `Name@6+20 Description@27+20`},
	{"F 84", &sawnc.Window{}, `Index@6+2 StartA@9+8 StartB@18+8 A@27+8 B@36+8`},
	{"F 85", &sawnc.Groove{}, `
		Index@6+2 Along@9+1 Side@11+1 Position@13+8 Pitch@22+8 Count@31+8 Width@40+8 Depth@49+8 Start@58+8 Length@67+8`},
	{"F 86", &sawnc.Milling{}, `
		Index@6+2 Along@9+1 Side@11+1 Position@13+8 Pitch@22+8 Count@31+8 Depth@40+8`},
	{"F 87", &sawnc.CornerCuts{}, `
		FrontLeft.A@6+8 FrontLeft.B@15+8 RearLeft.A@24+8 RearLeft.B@33+8 RearRight.A@42+8 RearRight.B@51+8 FrontRight.A@60+8
		FrontRight.B@69+8`},
	{"F 88", &sawnc.Mitres{}, `
		Front@6+3 Rear@10+3 Left@14+3 Right@18+3 FrontLeft@22+3 RearLeft@26+3 RearRight@30+3 FrontRight@34+3`},
	{"F 90", &sawnc.Steps{}, `
		RawCut@6+1 IntermediateCut@8+1 FinishCut@10+1 Grooves.Step@12+1 Grooves.When@14+1 Windows.Step@16+1 Windows.When@18+1
		Mitres.Step@20+1 Mitres.When@22+1 Drilling.Step@24+1 Drilling.When@26+1 TopSurface.Step@28+1 TopSurface.When@30+1
		BottomSurface.Step@32+1 BottomSurface.When@34+1`},
	{"K 01", &sawnc.Edge{}, `
		Name@6+20 Material@27+20 Raw@48+8 Finished@57+8 Covered@66+1 Description@68+20 Price@89+10 Add@100+8 Subtract@109+8`},
	{"K 02", &sawnc.Header{Kind: sawnc.KindEdgeDatabase}, `Units@6+1`},
	{"B 01", &sawnc.Board{StockID: null, UsageID: null}, `
		Number@6+4 Category@11+1 Material@13+20 Thickness@34+8 A@43+8 B@52+8 Grain@61+1 Description@63+20 Quality@84+1
		Priority@86+1 Price@88+10 PricePer@99+1 Rotatable@101+1 OnlyTurned@103+1 TrimFront@105+8 TrimRear@114+8 TrimRight@123+8
		TrimLeft@132+8 Store@141+2 InStock@144+6 Planned@151+6 Density@158+8 Overdraft@167+6 Release@174+1 StockCode@176+20
		ParameterSet@197+20 ID@218+9 Infeed@228+3 Disposal@232+3 Proportion@236+3 MinimumStock@240+6 Revolve@247+1
		StockID@248+38 UsageID@287+38 Expansion@326+8 MinimumUsage@336+5 Batch@342+20 Handling@363+2`},
	{"B 02", &sawnc.Header{Kind: sawnc.KindBoardDatabase}, `Material@6+20 Thickness@27+8 Units@36+1`},
	{"B 10", &sawnc.Text{Use: sawnc.TextBoard}, `Text@6+110`},
	{"B 19", &sawnc.Text{Use: sawnc.TextBoard, Index: 9}, `Text@6+110`},
	{"W 01", &sawnc.Packing{}, `
		Name@6+20 Description@27+20 Top.Rule@48+3 Bottom.Rule@52+3 Top.AlignA@56+1 Top.AlignB@58+1 Bottom.AlignA@60+1
		Bottom.AlignB@62+1 Top.Group@64+20 Top.Number@85+3 Bottom.Group@89+20 Bottom.Number@110+3 MarginA@114+8 OverhangA@123+8
		MarginB@132+8 OverhangB@141+8`},
	{"W 02", &sawnc.Header{Kind: sawnc.KindPackingDatabase}, `Units@6+1`},
	{"W 10", &sawnc.Text{Use: sawnc.TextPacking}, `Text@6+20`},
	{"W 19", &sawnc.Text{Use: sawnc.TextPacking, Index: 9}, `Text@6+20`},
	{"U 01", &sawnc.Strapping{}, `
		Name@6+20 Description@27+20 Straps@48+2 EdgeProtection@51+1 Timbers.Thickness@53+8 Timbers.Grooved@62+1
		Timbers.Count@64+2 Timbers.At@67+16 TopStrips.Thickness@84+8 TopStrips.Grooved@93+1 TopStrips.Count@95+2
		TopStrips.At@98+16 TopStrapped@115+16 SideStrips.Thickness@132+8 SideStrips.Grooved@141+1 SideStrips.Count@143+2
		SideStrips.At@146+16 StrapEachStrip@163+1`},
	{"U 02", &sawnc.Header{Kind: sawnc.KindStrappingDatabase}, `Units@6+1`},
	{"U 11", &sawnc.Header{Kind: sawnc.KindStrappingRules}, `Units@6+1`},
	{"U 12", &sawnc.StrappingRule{}, `
		Name@6+20 Description@27+20 UpTo@48+8 Single@57+20 Multiple@78+20`},
	{"X 01", &sawnc.ProtectionBoard{}, `
		Group@6+20 Number@27+3 A@31+8 B@40+8 Thickness@49+8 Description@58+20 Orientation@79+1 ID@81+4`},
	{"X 02", &sawnc.Header{Kind: sawnc.KindProtectionDatabase}, `Units@6+1`},
}

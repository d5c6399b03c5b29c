package pts_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"os"

	"github.com/fabkit/fabkit/pxml"
	"github.com/fabkit/fabkit/pxml/pts"
)

// refuseThickProducts is the handler of a plant that casts up to 150 mm.
func refuseThickProducts(_ context.Context, request *pxml.Document) (*pxml.Document, error) {
	answer := new(pxml.Document)
	for _, order := range request.Orders {
		for _, product := range order.Products {
			if product.TotalThickness > 150 {
				answer.Feedback = append(answer.Feedback, pxml.Feedback{
					ItemType: pxml.ItemProduct, GlobalID: product.GlobalID, MessageType: pxml.MessageError, Code: "MaxThickness",
					Descriptions: []pxml.Description{{Culture: "en", Text: "Product too thick."}, {Culture: "de", Text: "Element zu dick."}},
				})
			}
		}
	}
	return answer, nil
}

func ExampleClient() {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()

	// The machine's side.
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	server := &pts.Server{Handler: pts.HandlerFunc(refuseThickProducts), Machine: "caster"}
	go server.Serve(ctx, listener)

	// The CAD system's side.
	client := &pts.Client{Addr: listener.Addr().String()}
	defer client.Close()
	request := &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{
		{ElementNo: "D11", TotalThickness: 120},
		{ElementNo: "D12", TotalThickness: 200},
	}}}}
	answer, err := client.Test(ctx, request)
	if err != nil {
		log.Fatal(err)
	}
	index := pts.NewIndex(request)
	pts.Sort(answer.Feedback)
	for _, message := range (pts.Filter{AtLeast: pxml.MessageWarning}).Apply(answer.Feedback) {
		fmt.Println(message.Machine, message.MessageType, pts.Describe(message, "de-AT"))
		for _, item := range index.Find(message) {
			if item.Product != nil {
				fmt.Println("in element", item.Product.ElementNo)
			}
		}
	}
	// Output:
	// caster error Element zu dick.
	// in element D12
}

func ExampleSeries() {
	thicken := pts.HandlerFunc(func(_ context.Context, request *pxml.Document) (*pxml.Document, error) {
		request.Orders[0].Products[0].TotalThickness += 40
		return &pxml.Document{Orders: request.Orders}, nil
	})
	line := pts.Series(thicken, pts.HandlerFunc(refuseThickProducts))

	answer, err := line.Test(context.Background(), &pxml.Document{Orders: []pxml.Order{{Products: []pxml.Product{{TotalThickness: 120}}}}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pts.Worst(answer.Feedback), answer.Orders[0].Products[0].TotalThickness)
	// Output: error 160
}

func ExampleReadReturns() {
	dir, err := os.MkdirTemp("", "returns")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	machine := &pts.ReturnWriter{Dir: dir}
	for _, pieces := range []int{6, 5} {
		report := pxml.Feedback{ItemType: pxml.ItemBar, GlobalID: "B-1", PieceCount: pxml.IntOf(pieces), MaterialType: "10", MaterialWeight: 2.5 * float64(pieces)}
		if _, err := machine.Write(&pxml.Document{Feedback: []pxml.Feedback{report}}); err != nil {
			log.Fatal(err)
		}
	}

	var totals pts.Totals
	for file, err := range pts.ReadReturns(dir, nil) {
		if err != nil {
			log.Fatal(file.Path, ": ", err)
		}
		totals.Add(file.Document.Feedback...)
	}
	for _, total := range totals.Items() {
		fmt.Println(total.GlobalID, total.Pieces, "pieces,", total.Materials[0].Weight, "kg")
	}
	// Output: B-1 11 pieces, 27.5 kg
}

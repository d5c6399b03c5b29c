// Package pts implements PXML's Production Test Service, by which a CAD system
// asks whether a machine can make something, and Machine Return, by which
// machines report what they have made.
//
// As in net/http, a service is a [Handler], and a [Server] does the transport:
//
//	server := &pts.Server{Handler: pts.HandlerFunc(
//		func(ctx context.Context, request *pxml.Document) (*pxml.Document, error) {
//			return &pxml.Document{Feedback: check(request.Orders)}, nil
//		})}
//	err := server.Serve(ctx, listener)
//
// [Client] and [DirClient] ask over TCP and through directories. They are
// handlers too, so [Series] and [Parallel] join local and remote services alike.
// [Filter], [Sort], [Describe] and [Index] prepare an answer for showing.
//
// [ReturnWriter] and [ReadReturns] are the two ends of Machine Return, and
// [Totals] adds it up.
//
// The protocol has no authentication and no encryption.
package pts

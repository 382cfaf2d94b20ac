package vtin

import "vtin/internal/abi"

const (
	// MaxRegions is the most regions in a [Router].
	MaxRegions = abi.RouterRegions
	// NoRegion is the id that no region has.
	NoRegion uint32 = abi.NoRegion
)

// A Region is a rectangle of the screen, in the unit of the mouse events.
type Region struct {
	ID                  uint32
	X, Y, Width, Height int
}

// A RoutedKind is what happened to a region.
type RoutedKind uint8

// String gives a word, such as "enter".
func (k RoutedKind) String() string { return word(k, RoutedEnter, "enter", "leave", "event", "cancel") }

// Routed is one thing that happened to one region.
type Routed struct {
	ID     uint32
	Kind   RoutedKind
	Inside bool  // the pointer is over the region; one with the grab gets events from outside too
	Event  Event // with RoutedEvent: the mouse event, click or hold, relative to the region
}

// A Router finds the region that a mouse event is for. A press grabs the mouse for its region until the release,
// and only a release in that region gives it a click. Several goroutines may use a Router.
type Router struct {
	handle *handle[*abi.Router]

	// Under the handle's lock.
	raw   abi.Event
	out   [abi.RouterResults]abi.Routed
	count int
	own   Batch
}

// NewRouter makes a router with no regions.
func NewRouter() (*Router, error) {
	handle, err := adopt(abi.NewRouter())
	if err != nil {
		return nil, err
	}
	return &Router{handle: handle, own: Batch{givesAway: true}}, nil
}

// Close frees the router.
func (r *Router) Close() error { return r.handle.close() }

// SetRegions replaces the regions. A later one lies on top of an earlier one.
// The hover and the grab stay with their ids.
func (r *Router) SetRegions(regions ...Region) error {
	raws := make([]abi.Region, len(regions))
	for index, region := range regions {
		raws[index] = abi.Region{
			ID: region.ID, X: signed(region.X), Y: signed(region.Y),
			Width: unsigned(region.Width), Height: unsigned(region.Height),
		}
	}
	return r.handle.call(func(router *abi.Router) abi.Status {
		return router.SetRegions(raws)
	})
}

// SetGrab sends all mouse events to one region, as for an open menu, until it is called with [NoRegion].
func (r *Router) SetGrab(id uint32) error {
	return r.handle.call(func(router *abi.Router) abi.Status {
		return router.SetGrab(id)
	})
}

// Route gives what an event means to the regions, in order. Pass it every event: a loss of focus matters too.
func (r *Router) Route(event Event) (routed []Routed, err error) {
	err = r.handle.call(func(router *abi.Router) abi.Status {
		r.raw, _ = flatten(event)
		status := router.Route(&r.raw, r.out[:], &r.count)
		for index := 0; status == abi.OK && index < r.count; index++ {
			out := &r.out[index]
			routed = append(routed, Routed{out.ID, RoutedKind(out.Kind), out.Inside != 0, r.own.typed(&out.Event, nil)})
		}
		return status
	})
	return routed, err
}

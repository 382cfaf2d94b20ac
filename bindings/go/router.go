package vtin

// #include <vtin.h>
import "C"

import "unsafe"

const (
	// MaxRegions is the most regions in a [Router].
	MaxRegions = C.VTIN_ROUTER_REGIONS
	// NoRegion is the id that no region has.
	NoRegion uint32 = C.VTIN_NO_REGION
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
	handle *handle[*C.vtin_router]

	// Under the handle's lock.
	raw   rawEvent
	out   [C.VTIN_ROUTER_RESULTS]C.vtin_routed
	count C.size_t
	own   Batch
}

// NewRouter makes a router with no regions.
func NewRouter() (*Router, error) {
	var router *C.vtin_router
	if err := check(C.vtin_router_new(&router)); err != nil {
		return nil, err
	}
	free := func(router *C.vtin_router) error { C.vtin_router_free(router); return nil }
	return &Router{handle: own(router, free), own: Batch{givesAway: true}}, nil
}

// Close frees the router.
func (r *Router) Close() error { return r.handle.close() }

// SetRegions replaces the regions. A later one lies on top of an earlier one.
// The hover and the grab stay with their ids.
func (r *Router) SetRegions(regions ...Region) error {
	raws := make([]C.vtin_region, len(regions))
	for index, region := range regions {
		raws[index] = C.vtin_region{
			id: C.uint32_t(region.ID), x: signed(region.X), y: signed(region.Y),
			width: unsigned(region.Width), height: unsigned(region.Height),
		}
	}
	return r.handle.call(func(router *C.vtin_router) C.vtin_status {
		return C.vtin_router_set_regions(router, unsafe.SliceData(raws), C.size_t(len(raws)))
	})
}

// SetGrab sends all mouse events to one region, as for an open menu, until it is called with [NoRegion].
func (r *Router) SetGrab(id uint32) error {
	return r.handle.call(func(router *C.vtin_router) C.vtin_status {
		return C.vtin_router_set_grab(router, C.uint32_t(id))
	})
}

// Route gives what an event means to the regions, in order. Pass it every event: a loss of focus matters too.
func (r *Router) Route(event Event) (routed []Routed, err error) {
	err = r.handle.call(func(router *C.vtin_router) C.vtin_status {
		r.raw, _ = flatten(event)
		status := C.vtin_router_route(router, &r.raw, &r.out[0], C.size_t(len(r.out)), &r.count)
		for index := 0; status == C.VTIN_OK && index < int(r.count); index++ {
			out := &r.out[index]
			routed = append(routed, Routed{uint32(out.id), RoutedKind(out.kind), out.inside != 0, r.own.typed(&out.event, nil)})
		}
		return status
	})
	return routed, err
}

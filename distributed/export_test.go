package distributed

import "testing"

// LimitInbox lowers what a block may get through the runner, until the test ends.
func LimitInbox(t *testing.T, bytes int) {
	usual := inboxLimit
	inboxLimit = bytes
	t.Cleanup(func() { inboxLimit = usual })
}

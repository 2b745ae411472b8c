package browser

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func lesMiserables(t *testing.T) string {
	t.Helper()
	edges, err := os.ReadFile(projectRoot + "/examples/data/lesmis.txt")
	if err != nil {
		t.Fatal(err)
	}
	return string(edges)
}

// cliques returns separate cliques of the given sizes. Vertex v of clique c is "c.v".
func cliques(sizes ...int) string {
	var edges strings.Builder
	for c, size := range sizes {
		for u := range size {
			for v := range u {
				fmt.Fprintf(&edges, "c%d.%d c%[1]d.%[3]d\n", c, u, v)
			}
		}
	}
	return edges.String()
}

// crowd returns 3,000 small cliques and one of 40 vertices.
func crowd() string {
	sizes, random := []int{40}, rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		sizes = append(sizes, 3+random.IntN(6))
	}
	return cliques(sizes...)
}

func box(id int) string { return fmt.Sprintf(`.cell[data-nucleus="%d"]`, id) }

func (b *tab) expectBoxes(selector, ids string) {
	b.Helper()
	b.expect(each(selector, "dataset.nucleus")+".sort((a, b) => a - b)", ids)
}

func TestLoading(t *testing.T) {
	b := open(t, explore(t, lesMiserables(t), "--title", "Les Misérables"))
	b.expectText("h1", "Les Misérables")
	b.expectText("#summary", "11 nuclei at (r,s) = (2,3), in a graph of 77 vertices and 254 edges")
	b.expectBoxes(".cell", "0,1,2,3,4,5,6,7,8,9,10,11")
	b.expectText("#facts dd", "8", "12", "62", "94%")
	b.expectText("#breadcrumb button", "Whole graph", "k = 1", "k = 2", "k = 3", "k = 6", "k = 8")
}

// The scripts rebuild members and edges from packed lists, which must agree with the command's table.
func TestEveryNucleusHasItsNumbersMembersAndEdges(t *testing.T) {
	for _, r := range []string{"1", "2", "3"} {
		graph := lesMiserables(t) + cliques(35)
		b := open(t, explore(t, graph, "-r", r))
		for _, line := range strings.Split(strings.TrimSpace(nucleus(t, graph, "tree", "-r", r)), "\n")[1:] {
			row := strings.Split(line, "\t")
			id, k, vertices, edges := row[0], row[2], row[4], row[5]
			b.eval(`location.hash = "nucleus=` + id + `"`)
			b.expectBoxes(".cell.selected", id)
			b.expectText("#facts div:nth-child(-n+3) dd", k, vertices, edges)
			b.expect(`document.querySelectorAll("#members button").length`, vertices)
			b.expect(each("#drawing .edges, #drawing .cells", `getAttribute("d").match(/M/g).length / (e.matches(".cells") ? 2 : 1)`), edges)
		}
	}
}

func TestClickingAndTheFragment(t *testing.T) {
	b := open(t, explore(t, lesMiserables(t)))
	b.click(box(9))
	b.expectText("#members button", "Fantine", "Tholomyes", "Listolier", "Fameuil", "Blacheville", "Favourite", "Dahlia", "Zephine")
	b.expect("location.hash", "#nucleus=9")

	b.click(box(3))
	b.click(box(3))
	b.expect("location.hash", "#nucleus=3&zoom=3")
	b.expectBoxes(".cell", "3,4,5,6,7")
	b.do(chromedp.Reload())
	b.expectBoxes(".cell", "3,4,5,6,7")
	b.eval("history.back()")
	b.expectBoxes(".cell", "0,1,2,3,4,5,6,7,8,9,10,11")
	b.click("#breadcrumb button")
	b.expectText("#detail-heading", "Whole graph")

	b.eval(`location.hash = "nucleus=999&zoom=x&minK=%"`)
	b.expectBoxes(".cell.selected", "5")
}

func TestThePlotAndTheListAreLinked(t *testing.T) {
	b := open(t, explore(t, lesMiserables(t)))
	b.expectText("#rows tr:nth-child(-n+3) button", "#9", "#8", "#10")
	b.click("#columns th:nth-child(3) button")
	b.expectText("#rows tr:nth-child(-n+3) button", "#1", "#2", "#3")
	b.click("#rows tr:nth-child(2)")
	b.expectBoxes(".cell.selected", "2")

	b.eval(`document.querySelector("#scatter").append(Object.assign(document.querySelector("#selected-dot").cloneNode(), { className: "was" }))`)
	b.click(box(9))
	b.click(".was")
	b.expectBoxes(".cell.selected", "2")
	b.expectText(`#rows [aria-current="true"] button`, "#2")
}

func TestSearchingAndFiltering(t *testing.T) {
	b := open(t, explore(t, lesMiserables(t)))
	b.press("#search", "valjean")
	b.expectBoxes(".cell.marked", "0,1,2,3,6,7,8,10")
	b.expectText("#found", "Valjean is in 7 nuclei, up to k = 5.")
	b.press("#search", kb.Enter)
	b.expect("location.hash", "#nucleus=7&vertex=Valjean")

	b.press("#minK", "3")
	b.press("#maxSize", "11")
	b.expectBoxes(".cell:not(.faded)", "6,7,8")
	b.expectText("#rows button", "#8", "#6", "#7")
	b.click("#clear")
	b.expectBoxes(".cell.faded, .cell.marked", "")

	b.press("#search", "Child")
	b.expectText("#suggestions button", "Child1", "Child2")
	b.click("#suggestions button")
	b.expectBoxes(".cell.selected", "11")
	b.press("#search", "x")
	b.expectText("#found", "No vertex has that name.")
	b.click("#clear")
	b.press("#search", "Napoléon")
	b.expectText("#found", "Napoleon is in no nucleus.")
}

func TestTheKeyboard(t *testing.T) {
	b := open(t, explore(t, lesMiserables(t)))
	b.press("#tree", kb.Home+kb.ArrowDown+kb.ArrowRight)
	b.expect("location.hash", "#nucleus=9")
	b.press("#tree", kb.ArrowLeft+kb.ArrowDown+kb.Enter)
	b.expect("location.hash", "#nucleus=2&zoom=2")
	b.press("#tree", kb.Escape+kb.ArrowUp)
	b.expect("location.hash", "#nucleus=1")
	b.press("#rows button", kb.ArrowDown+kb.Enter)
	b.expect("location.hash", "#nucleus=8")
	b.press("#members button", kb.ArrowRight+kb.Enter)
	b.expect("location.hash", "#nucleus=8&vertex=Bamatabois")
}

func TestLabelsStayText(t *testing.T) {
	const markup = `</script></template><img src=x onerror="alert(1)"><!-- &amp; {{.}} #%`
	labels := []string{markup, "=1+1", "-5", "a,\"b\"\nc", "שלום 😀", "__proto__"}
	var table strings.Builder
	rows := csv.NewWriter(&table)
	for i, u := range labels {
		for _, v := range labels[:i] {
			_ = rows.Write([]string{v, u}) // a Builder does not fail
		}
	}
	rows.Flush()
	b := open(t, explore(t, table.String(), "--format", "csv", "--header", "no", "--title", markup))
	b.expectText("h1", markup)
	b.expectText("#members button", labels...)
	b.click(box(1))
	b.click("#search")
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: markup})
	b.check(err)
	b.expectBoxes(".cell.marked", "0,1")
	b.do(chromedp.Reload())
	b.expect(each("#search", "value"), markup)
	b.expectBoxes(".cell.marked", "0,1")
	b.expect(`[document.images.length, document.scripts.length]`, "0,1")

	_, err = chromedp.CallBrowser(b.ctx, browser.SetPermission, browser.SetPermissionParams{
		Permission: &browser.PermissionDescriptor{Name: "clipboard-read"}, Setting: browser.PermissionSettingGranted,
	})
	b.check(err)
	b.click("#copy")
	b.expectText("#members-note", "Copied 6 names.")
	b.expect("await navigator.clipboard.readText()", markup+"\n=1+1\n-5\n\"a,\"\"b\"\"\nc\"\nשלום 😀\n__proto__\n")

	folder := t.TempDir()
	_, err = chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	b.check(err)
	b.click("#download")
	b.await("the download", "\ufeffvertex\n\""+strings.ReplaceAll(markup, `"`, `""`)+"\"\n'=1+1\n-5\n\"a,\"\"b\"\"\nc\"\nשלום 😀\n__proto__\n", func() string {
		file, _ := os.ReadFile(filepath.Join(folder, "nucleus-1.csv")) // until it is there
		return string(file)
	})
}

func TestThousandsOfLeavesInANarrowDarkWindow(t *testing.T) {
	b := open(t, explore(t, crowd()))
	fill := each(box(1), "style.background")
	b.expect(fill, "rgb(36, 52, 120)")
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}},
	})
	b.check(err)
	b.expect(fill, "rgb(233, 237, 180)")
	b.do(chromedp.EmulateViewport(360, 740))
	b.expect("document.documentElement.scrollWidth <= 360", "true")
	b.expect(each(".cell:not(.stub)", "offsetWidth")+".every((width) => width >= 15)", "true")

	b.click(".stub")
	b.expectBoxes(box(1), "")
	b.click("#zoom-out")
	b.expectBoxes(box(1), "1")
	b.press("#search", "c2999.0"+kb.Enter)
	b.expect(each(".cell.selected.marked", "offsetWidth >= 15"), "true")
	b.expectText("#members button:first-child", "c2999.1")
}

func TestAPageThatLeavesThingsOut(t *testing.T) {
	b := open(t, explore(t, crowd(), "--max-size", "80KB"))
	b.expect(each("#left-out", `textContent.includes("2,468 small nuclei")`), "true")
	b.expect(`document.querySelectorAll("#members button").length`, "40")
	b.click(box(0))
	b.expectText("#members-note", "Its members were left out to keep this page small.")
	b.press("#search", "nobody")
	b.expectText("#found", "No vertex in this page has that name.")
}

func TestNoNuclei(t *testing.T) {
	open(t, explore(t, "a b\nb c\n")).expectText("#empty", "The graph has no triangles, so it has no (2,3) nuclei. A smaller s may find some.")
	open(t, explore(t, "")).expectText("#empty", "The graph is empty, so it has no nuclei.")
}

package latex

import "strings"

// The widths, in points at 10pt, of Computer Modern's signs. That of a relation
// or a binary operator includes the space around it.
var widths = map[string]float64{
	`\vdash`: 11.7, `\to`: 15.6, `\supset`: 13.4, `\leftarrow`: 15.6, `\leftrightarrow`: 15.6, `\Rightarrow`: 15.6,
	`\Leftarrow`: 15.6, `\mapsto`: 15.6, `\leadsto`: 15.6, `\longrightarrow`: 22, `\land`: 11.2, `\lor`: 11.2,
	`\uparrow`: 10.6, `\downarrow`: 10.6, `\Downarrow`: 11.7, `\nearrow`: 15.6, `\nwarrow`: 15.6, `\odot`: 12.3, `\times`: 12.3,
	`\dagger`: 8.9, `\cdot`: 8.4, `\mid`: 8.4, `\bullet`: 9.5, `\in`: 12.3, `\notin`: 12.3, `\subseteq`: 13.4, `\neq`: 13.4, `\geq`: 13.4,
	`\succeq`: 13.4, `\equiv`: 13.4, `\rightleftarrows`: 15.6, `\upharpoonright`: 9.8,
	"+": 12.3, "-": 12.3, "*": 9.5, "=": 13.4, "<": 13.4, ">": 13.4, ":": 8.3,
	"(": 3.9, ")": 3.9, "[": 2.8, `\lbrack`: 2.8, `\rbrack`: 2.8, "]": 2.8, ",": 4.5, ";": 4.5, ".": 2.8, "'": 2.8, "/": 5, " ": 0,
	`\langle`: 3.9, `\rangle`: 3.9, `\lceil`: 4.5, `\rceil`: 4.5, `\lfloor`: 4.5, `\rfloor`: 4.5, `\{`: 5, `\}`: 5,
	`\,`: 1.7, `\;`: 2.8, `\ `: 3.4, `\neg`: 6.7, `\bot`: 7.8, `\top`: 7.8, `\emptyset`: 5, `\mathrel`: 5.6, `\left`: 2, `\right`: 2,
	`\hat`: 0, `\tilde`: 0, `\bar`: 0, `\overline`: 0, `\underline`: 0, `\mathit`: 0, `\mathsf`: 0, `\mathcal`: 0,
	`\textrm`: 0, `\mbox`: 0, `\allowbreak`: 0, `\ensuremath`: 0, `\Gamma`: 6.3, `\Delta`: 8.3,
}

// Signs wider than this are those that TeX puts space around.
const spacedSign = 8.35

const script = 0.78

// Width estimates the width of mathematics, in points at 10pt.
func Width(math string) float64 {
	total, _ := groupWidth(math, 1)
	return total
}

// groupWidth measures up to the brace that closes the group, and returns what follows it.
func groupWidth(math string, scale float64) (total float64, rest string) {
	const begin, end = `\begin{smallmatrix}`, `\end{smallmatrix}`
	for next := scale; math != ""; {
		if inside, ok := strings.CutPrefix(math, begin); ok {
			inside, math, _ = strings.Cut(inside, end)
			widest := 0.0
			for row := range strings.SplitSeq(inside, `\\`) {
				width, _ := groupWidth(row, scale*script)
				widest = max(widest, width)
			}
			total += widest + 4
			continue
		}
		token := math[:tokenLength(math)]
		switch math = math[len(token):]; token {
		case "}":
			return total, math
		case "_", "^":
			next = scale * script
			continue
		case "{":
			var width float64
			width, math = groupWidth(math, next)
			total += width
		default:
			total += next * tokenWidth(token, next < 1)
		}
		next = scale
	}
	return total, ""
}

func tokenLength(math string) int {
	if math[0] != '\\' || len(math) == 1 {
		return 1
	}
	return max(2, len(math)-len(strings.TrimLeft(math[1:], "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")))
}

func tokenWidth(token string, inScript bool) float64 {
	width, known := widths[token]
	switch {
	case known && inScript && width > spacedSign:
		return width - 4.5
	case known:
		return width
	case token[0] == '\\':
		return 6.5
	case 'A' <= token[0] && token[0] <= 'Z':
		return 7.9
	}
	return 5.4
}

package schedule

import (
	"context"
	"slices"

	"github.com/stacklife/stacklife/internal/model/chain"
	"github.com/stacklife/stacklife/internal/model/finance"
	"github.com/stacklife/stacklife/internal/model/plant"
)

// table holds the project's chains at one choice of sizes and one price of hydrogen. Chains share
// the years that they have in common, so that none is solved twice.
type table struct {
	*solver
	pricePerKg float64
	// build gives a year's plant the table's sizes, or their costs.
	build func(*plant.Plant) *plant.Plant
	built map[*plant.Plant]*plant.Plant

	problems map[setting]plant.Year
	nodes    map[nodeKey]*node
	paths    map[pathKey]*path
}

// node is one LP, and its answer once it is solved.
type node struct {
	setting
	problem plant.Year
	// before is the year whose dispatch decides this year's wear, or nil where the wear is known beforehand.
	before *node
	solved bool
	year   Year
	err    error
}

type nodeKey struct {
	setting
	surchargeKWhPerKg float64
	before            *node
}

// path is the years of one set of stacks, by their age.
type path struct {
	pathKey
	nodes []*node
}

type pathKey struct {
	stacks    *Stacks
	startYear int
	inService bool
}

func (s *solver) newTable(pricePerKg float64, build func(*plant.Plant) *plant.Plant) *table {
	return &table{
		solver:     s,
		pricePerKg: pricePerKg,
		build:      build,
		built:      map[*plant.Plant]*plant.Plant{},
		problems:   map[setting]plant.Year{},
		nodes:      map[nodeKey]*node{},
		paths:      map[pathKey]*path{},
	}
}

// asGiven builds a plant that has no size to choose for the project.
func asGiven(p *plant.Plant) *plant.Plant { return p }

// pathOf is the path on which a spell lies. A late spell lies on that of the same stacks a year later.
func (t *table) pathOf(spell finance.Spell) *path {
	key := pathKey{stacks: t.newStacksIn(spell.StartYear), startYear: spell.StartYear}
	switch {
	case spell.InService:
		key = pathKey{stacks: t.InService, inService: true}
	case t.yearsAreAlike:
		key.startYear = 0
	case spell.Late:
		key.startYear++
	}
	if t.paths[key] == nil {
		t.paths[key] = &path{pathKey: key}
	}
	return t.paths[key]
}

func (t *table) longest(p *path) int { return min(t.MaxStackYears, t.terms.Years-p.startYear) }

// nodeAt extends a path to an age below its longest.
func (t *table) nodeAt(p *path, age int) *node {
	for len(p.nodes) <= age {
		year := p.startYear + len(p.nodes)
		key := nodeKey{setting: t.settingOf(year, p.stacks, t.weights[year])}
		switch wear := p.stacks.Degradation; {
		case len(p.nodes) == 0 && p.inService:
			key.surchargeKWhPerKg = float64(p.stacks.Electrolyzer.EnergyKWhPerKg * t.WornPercent / 100)
		case len(p.nodes) == 0:
		case wear.IsConstant():
			key.surchargeKWhPerKg = chain.SurchargeAfter(p.nodes[len(p.nodes)-1].problem, wear.RateMicrovoltsPerHour)
		default:
			key.before = p.nodes[len(p.nodes)-1]
		}
		if t.nodes[key] == nil {
			t.nodes[key] = &node{setting: key.setting, problem: t.problemAt(key.setting), before: key.before}
			t.nodes[key].problem.SurchargeKWhPerKg = key.surchargeKWhPerKg
		}
		p.nodes = append(p.nodes, t.nodes[key])
	}
	return p.nodes[age]
}

func (t *table) problemAt(s setting) plant.Year {
	problem, known := t.problems[s]
	if !known {
		problem = t.problemOf(s, t.pricePerKg)
		// Years that differ only in the value of hydrogen keep one plant, which the fast engines need.
		if t.built[problem.Plant] == nil {
			t.built[problem.Plant] = t.build(problem.Plant)
		}
		problem.Plant = t.built[problem.Plant]
		t.problems[s] = problem
	}
	return problem
}

func (n *node) accept(solved *chain.SolvedYear) { n.solved, n.year = true, n.yearOf(solved) }

// solvedYears counts a path's years up to the first that is open or has failed.
func (p *path) solvedYears() int {
	if age := slices.IndexFunc(p.nodes, func(n *node) bool { return !n.solved }); age >= 0 {
		return age
	}
	return len(p.nodes)
}

// failure is why a path cannot go on, or nil.
func (p *path) failure() error {
	if age := p.solvedYears(); age < len(p.nodes) {
		return p.nodes[age].err
	}
	return nil
}

// extend solves one more year of each path on which a spell lies. It reports whether any could go on.
func (t *table) extend(ctx context.Context, spells []finance.Spell) (grew bool, err error) {
	var paths []*path
	for _, spell := range spells {
		p := t.pathOf(spell)
		goesOn := p.solvedYears() == spell.Age && spell.Age < t.longest(p) && p.failure() == nil
		if goesOn && !slices.Contains(paths, p) {
			paths = append(paths, p)
		}
	}
	var open []*node
	want := func(n *node) {
		if !n.solved && n.err == nil && !slices.Contains(open, n) {
			open = append(open, n)
		}
	}
	for _, p := range paths {
		want(t.nodeAt(p, p.solvedYears()))
	}
	// One path alone would leave threads idle. The count is fixed, since threads must change no result.
	if len(open) == 1 && len(paths) == 1 && paths[0].stacks.Degradation.IsConstant() {
		p := paths[0]
		for age := p.solvedYears(); age < min(p.solvedYears()+yearsAhead, t.longest(p)); age++ {
			want(t.nodeAt(p, age))
		}
	}
	return len(paths) > 0, t.solveEach(ctx, open)
}

// yearsAhead is how many years of a lone path are solved side by side.
const yearsAhead = 4

func (t *table) solveEach(ctx context.Context, nodes []*node) error {
	problems := make([]plant.Year, len(nodes))
	for i, n := range nodes {
		if n.before != nil {
			n.problem.SurchargeKWhPerKg = n.before.year.Next().SurchargeKWhPerKg
		}
		problems[i] = n.problem
	}
	solved, failures := t.workers.SolveEach(ctx, problems)
	for i, n := range nodes {
		n.err = failures[i]
		if n.err == nil {
			n.accept(&solved[i])
		}
	}
	return ctx.Err()
}

// chains returns what is solved so far.
func (t *table) chains() *Chains {
	c := &Chains{New: make([]Chain, t.terms.Years)}
	if t.yearsAreAlike {
		c.New = c.New[:1]
	}
	for start := range c.New {
		c.New[start] = t.chainOn(t.pathOf(finance.Spell{StartYear: start}))
		if t.terms.InMonths() {
			c.New[start].Late = t.chainOn(t.pathOf(finance.Spell{StartYear: start, Late: true})).Years
		}
	}
	if t.terms.InService {
		c.OperatedHours = c.New[0].hoursUntil(t.WornPercent)
		if t.OperatedHours != nil {
			c.OperatedHours = *t.OperatedHours
		}
		c.InService = t.chainOn(t.pathOf(finance.Spell{InService: true}))
		c.InService.MaxHours -= c.OperatedHours
	}
	return c
}

func (t *table) chainOn(p *path) Chain {
	c := Chain{Years: make([]Year, p.solvedYears()), MaxHours: p.stacks.maxHours()}
	for age := range c.Years {
		c.Years[age] = p.nodes[age].year
	}
	if err := p.failure(); chain.StatusOf(err) == chain.Infeasible {
		c.Infeasible = (&chain.YearError{Number: p.startYear + len(c.Years) + 1, Err: err}).Error()
	}
	return c
}

// grow solves every year that the best schedule may need. With timings it also runs the first stacks as long
// as they last, so that each time for their replacement has its price. It leaves the table in the planner.
func (t *table) grow(ctx context.Context, withTimings bool) error {
	for {
		t.load(&t.planner, t.chains())
		breakEvenPerKg := t.pricePerKg
		// Where the years are alike, the chain of the first stacks is the only one.
		prunes := !t.ServesOtherTerms && (!withTimings || !t.yearsAreAlike) && !t.isPaidForPower()
		if prunes {
			if plan, exists := t.planner.Best(); exists {
				breakEvenPerKg = plan.BreakEvenPerKg
			}
		}
		staysBehind := func(old finance.Spell, newStartYear int) bool {
			runsInFull := withTimings && (old.InService || old.StartYear == 0)
			return prunes && !runsInFull && t.newStacksIn(newStartYear).isNoWorseThan(t.pathOf(old).stacks)
		}
		grew, err := t.extend(ctx, slices.Collect(t.planner.Missing(breakEvenPerKg, staysBehind)))
		if err != nil || !grew {
			return err
		}
	}
}

// isPaidForPower reports whether some year earns by buying power. Worn stacks, which use more, may then be the cheaper.
func (t *table) isPaidForPower() bool {
	for _, n := range t.nodes {
		if n.year.Costs[plant.CostPurchase] < 0 && n.plant.Offtake.Kind != plant.AsProduced {
			return true
		}
	}
	return false
}

// growRules solves the years that the project's rules need.
func (t *table) growRules(ctx context.Context) error {
	for {
		chains := t.chains()
		var spells []finance.Spell
		for _, percent := range t.RulesPercent {
			if _, missing := chains.Rule(&t.terms, t.WornPercent, percent); missing != nil {
				spells = append(spells, *missing)
			}
		}
		grew, err := t.extend(ctx, spells)
		if err != nil || !grew {
			return err
		}
	}
}

package ipm

// Settings trade the number of iterations against safety. They change the way to the optimum only.
type Settings struct {
	// stepFraction of the way to the nearest bound keeps the point inside.
	stepFraction float64
	// leastSigma is the least centring: the share of the mean product x·z that a step aims at.
	leastSigma float64
	// centresAfresh takes the centring from the iteration's own predictor, which then has to be solved twice.
	// That of the iteration before needs no more iterations on real years.
	centresAfresh bool
	// A predictor that gets less far than trustedStep says little about the corrector's second-order term.
	trustedStep float64
	// damping gives each size a cost that fades with μ, at which a free one stays at 1/damping
	// of its typical value. It would otherwise grow without end (Wächter and Biegler 2006).
	damping float64
	regularisation
	// patience is the number of iterations without progress after which the method gives up.
	patience int
}

// regularisation keeps the Newton system from being singular. The next iteration makes up for the error that it leaves.
// A step breaks the rows by dual·dy, and by rounding of about 1e-16·dy/primal. That matters where dy is ill-determined.
type regularisation struct {
	// dual is added to the diagonal of the normal equations. primal is ρ for a variable whose typical value is 1.
	dual, primal float64
}

// rho is scaled like an inverse variance, since a level is far larger than a flow.
func (r regularisation) rho(typical float64) float64 { return r.primal / max(typical*typical, 1) }

var (
	// Fast is the quickest on nearly all problems.
	Fast = Settings{
		stepFraction: 0.995, leastSigma: 0.001, damping: 0.2, patience: 25,
		regularisation: regularisation{dual: 1e-11, primal: 1e-9},
	}
	// Tight solves those with hardly any room, as where fixed sizes only just suffice. Its
	// strong regularisation can end short of the optimum, so its result needs a proof.
	Tight = Settings{
		stepFraction: 0.9, leastSigma: 0.1, centresAfresh: true, trustedStep: 0.1, damping: 0.001, patience: 100,
		regularisation: regularisation{dual: 1e-18, primal: 1e-4},
	}
	// Cautious solves those on which Fast swings or cycles.
	Cautious = Settings{
		stepFraction: 0.9, leastSigma: 0.1, centresAfresh: true, trustedStep: 0.1, damping: 0.001, patience: 100,
		regularisation: regularisation{dual: 1e-11, primal: 1e-9},
	}
	// Precise solves those whose variables differ most in size.
	Precise = Settings{
		stepFraction: 0.9, leastSigma: 0.1, centresAfresh: true, trustedStep: 0.1, damping: 0.001, patience: 100,
		regularisation: regularisation{dual: 1e-15, primal: 1e-11},
	}

	// projection caps d, since the rounding of large scalings would hide a small variable that has to move.
	projection = regularisation{dual: 1e-16, primal: 0.1}
)

// The start and the weights in the barrier were chosen for the fewest iterations on real years.
const (
	firstMu = 0.3
	// borderWeightPerHour is what a size or a total's slack counts for. As a single variable
	// it would run ahead of its hours to its bound, and every step would be short.
	borderWeightPerHour = 0.01
	// levelWeight is less than a flow's: with two bounds in every hour a level would hold the duals back.
	levelWeight = 0.25
)

// The limits and tolerances.
const (
	maxIterations = 500
	// maxProjections is how often a point near the optimum is moved back onto the rows.
	maxProjections = 5
	// divergedGap is a duality gap that only a problem without an optimum reaches.
	divergedGap = 1e60
	// The size of the objective is worked out once the gap is within nearGoal times the goal,
	// and the dual residual has shrunk to nearlyDualFeasible of the first.
	nearGoal, nearlyDualFeasible = 10, 1e-6
	// If the rows do not hold when the gap is exhaustedGap times the goal, they never will.
	exhaustedGap = 1e-6
	// Where nearly nothing is paid, what the rows lack would be most of the cost. They are then held so much tighter.
	freeResidualShare = 1e-3
	// leastNetShare of the gross cost stands for the objective where revenue cancels nearly all cost.
	leastNetShare = 1e-3
	// diagonalInflation raises each diagonal by more than elimination can cancel by rounding.
	diagonalInflation = 1 + 4e-15
)

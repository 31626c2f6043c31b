// Package combine lists which fields of a scenario go together. Merging, defaults,
// refusals and the field reference all follow from its two lists. It stands apart
// from package param because that package's generator reads it.
package combine

// Relation is what a rule asks of two fields.
type Relation string

// The relations, as they read between the two fields' names.
const (
	Needs    Relation = "needs"
	Excludes Relation = "cannot go with"
)

// Rule ties a field to others. A field counts if it is given, unless it is false or none.
// A path that ends in " above 0" counts only if some point has it so.
type Rule struct {
	Field string
	Relation
	// Others must have at least one that counts, or none. A "<name>" stands for the same PPA
	// as in Field, or else for any.
	Others []string
	// Why gives the reason and the remedy.
	Why string
}

// Positive ends a path that counts only with a value above 0.
const Positive = " above 0"

const (
	noStore    = "such a plant has no store. Remove one of them"
	paidFor    = "a plant with stacks in service is already paid for. Remove one of them"
	noDefault  = "it has no default. Add it"
	ofOwnPlant = "it describes an own plant. Add the investment, which is 0 for a plant that is paid for"
)

var storeSizes = []string{
	"storage.capacityKg above 0",
	"storage.maxInjectionKgPerHour above 0",
	"storage.maxWithdrawalKgPerHour above 0",
}

// Rules hold for every resolved scenario.
var Rules = []Rule{
	{"ppas.<name>.maintenancePerKWYear", Needs, []string{"ppas.<name>.capexPerKW"}, ofOwnPlant},
	{"ppas.<name>.lifeYears", Needs, []string{"ppas.<name>.capexPerKW"}, ofOwnPlant},
	{
		"market",
		Needs,
		[]string{"market.purchase", "market.sale"},
		"otherwise nothing is traded. Add one of them; {} means no fee and no limit",
	},
	{
		"market.matching.period",
		Needs,
		[]string{"market.purchase"},
		"matching limits only what is bought. Add it, or remove the matching",
	},
	{
		"market.matching.period",
		Needs,
		[]string{"market.sale"},
		"purchases must be made up for by sales, so nothing could be bought. Add it, or remove the matching",
	},
	{
		"market.sale",
		Needs,
		[]string{"ppas.<name>"},
		"only the power of PPAs and own plants is sold. Add one, or remove the sale",
	},
	{
		"market.sale",
		Excludes,
		[]string{"surplus.pricePerKWh above 0"},
		"both put a price on spare power. Remove one of them",
	},
	{"battery", Needs, []string{"battery.capexPerKWh"}, noDefault},
	{
		"electrolyzer.standbyPercent",
		Needs,
		[]string{"electrolyzer.startCostPerKW above 0"},
		"where starts are free, no stack is kept warm. Add the cost of a start, or remove the standby",
	},
	{
		"demand.pricePerKg",
		Needs,
		[]string{"demand.asProduced"},
		"a fixed demand earns the same however the plant runs. " +
			"For the cash flow, set economics.hydrogenPricePerKg instead",
	},
	{
		"demand.asProduced",
		Excludes,
		[]string{"demand.shortfallPricePerKg"},
		"there is no demand to fall short of. Remove one of them",
	},
	{"demand.asProduced", Excludes, storeSizes, noStore},
	{"demand.kgPerYear", Excludes, storeSizes, noStore},
	{
		"degradation.operatedHours",
		Needs,
		[]string{"degradation.wornPercent", "degradation.measured"},
		"hours alone do not say how worn the stacks in service are. Add one of them",
	},
	{"degradation.measured", Needs, []string{"degradation.measured.file"}, noDefault},
	{
		"degradation.measured",
		Excludes,
		[]string{"economics.debt.sharePercent above 0", "economics.grantPercent above 0"},
		paidFor,
	},
	{"economics.debt", Needs, []string{"economics.debt.sharePercent"}, noDefault},
	{"economics.debt", Needs, []string{"economics.debt.interestPercent"}, noDefault},
	{"economics.credit", Needs, []string{"economics.credit.perKg"}, noDefault},
	{
		"degradation.wornPercent",
		Excludes,
		[]string{"economics.debt.sharePercent above 0", "economics.grantPercent above 0"},
		paidFor,
	},
}

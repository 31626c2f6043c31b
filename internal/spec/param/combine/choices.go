package combine

// Choice is a matter that an object can state in several ways, of which it may use one.
type Choice struct {
	// Object is the path of the object that has the fields.
	Object string
	// Ways holds the fields of each way. Where an object uses none, the defaults apply.
	Ways [][]string
}

// Choices decide what an upper layer replaces, and which defaults are left out.
var Choices = []Choice{
	{"weather", [][]string{{"year"}, {"years"}}},
	{"ppas.<name>.profile", [][]string{{"year"}, {"years"}}},
	{"market.prices", [][]string{{"year"}, {"years"}}},
	{"demand.profile", [][]string{{"year"}, {"years"}}},
	{"ppas.<name>", [][]string{{"maxKW"}, {"bookedKW"}}},
	{"ppas.<name>", [][]string{{"profile"}, {"baseload"}}},
	{"market", [][]string{{"prices"}, {"pricePerKWh"}}},
	{"battery", [][]string{{"maxCapacityKWh"}, {"capacityKWh"}}},
	{"electrolyzer", [][]string{{"energyKWhPerKg", "partLoadSavingPercent", "curvePoints"}, {"curve"}}},
	{"electrolyzer", [][]string{{"nominalPowerKW"}, {"maxNominalPowerKW"}}},
	{"degradation", [][]string{{"rateMicrovoltsPerHour"}, {"percentPer1000Hours"}}},
	{"storage", [][]string{{"maxCapacityKg"}, {"capacityKg"}}},
	{"demand", [][]string{{"kgPerHour"}, {"profile"}, {"kgPerYear"}, {"asProduced"}}},
	{"economics.depreciation", [][]string{{"years"}, {"percentByYear"}}},
}

// Clash is the message for two fields that are both given.
func Clash(one, other string) string {
	return one + " and " + other + " stand in place of each other; remove one of them"
}

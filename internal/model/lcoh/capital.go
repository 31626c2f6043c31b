package lcoh

import "math"

// Capital holds the terms that turn an investment into a yearly cost at the first year's prices.
type Capital struct {
	// InterestPercent is nominal: it includes inflation.
	InterestPercent         float64
	InflationPercentPerYear float64
	// ConstructionInterest is what the interest during construction adds to an investment of 1.
	ConstructionInterest float64
}

// PerYear is the real annuity of an investment, with the interest during construction.
func (c Capital) PerYear(investment, lifeYears float64) float64 {
	realPercent := RealInterestPercent(c.InterestPercent, c.InflationPercentPerYear)
	return Annuity(float64(investment*(1+c.ConstructionInterest)), realPercent, lifeYears)
}

// RealInterestPercent is (1 + interest) / (1 + inflation) − 1, in a form that is exact without inflation.
func RealInterestPercent(interestPercent, inflationPercent float64) float64 {
	return (interestPercent - inflationPercent) / (1 + inflationPercent/100)
}

// ConstructionFactor is what an investment of 1 has grown to, with interest, when the last
// of its shares is paid. They are paid a year apart; without any, all is paid at once.
func ConstructionFactor(percentByYear []float64, interestPercent float64) float64 {
	if percentByYear == nil {
		return 1
	}
	grown, paid := 0.0, 0.0
	for _, percent := range percentByYear {
		grown, paid = float64(grown*(1+interestPercent/100))+percent, paid+percent
	}
	return grown / paid
}

// Annuity is the payment at the end of each year that pays off an investment.
func Annuity(investment, interestPercent, years float64) float64 {
	// As a sum, the present value of 1 a year needs no special case at or near zero interest.
	whole, fraction := math.Modf(years)
	presentValue, discount, perYear := 0.0, 1.0, 1/(1+interestPercent/100)
	for range int(whole) {
		discount = float64(discount * perYear)
		presentValue += discount
	}
	if rate := interestPercent / 100; fraction > 0 && rate != 0 {
		fraction = -math.Expm1(-fraction*math.Log1p(rate)) / rate
	}
	return investment / (presentValue + float64(discount*fraction))
}

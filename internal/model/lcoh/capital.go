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
	return Annuity(c.withConstruction(investment), c.realPercent(), lifeYears)
}

func (c Capital) withConstruction(investment float64) float64 {
	return float64(investment * (1 + c.ConstructionInterest))
}

func (c Capital) realPercent() float64 {
	return RealInterestPercent(c.InterestPercent, c.InflationPercentPerYear)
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
	whole, fraction := math.Modf(years)
	paid := newPayments(interestPercent)
	for range int(whole) {
		paid.addYear()
	}
	if rate := interestPercent / 100; fraction > 0 && rate != 0 {
		fraction = -math.Expm1(-fraction*math.Log1p(rate)) / rate
	}
	return investment / (paid.presentValue + float64(paid.discount*fraction))
}

// payments are of 1 at the end of each year. As a sum, their present value needs no special case at zero interest.
type payments struct{ presentValue, discount, perYear float64 }

func newPayments(interestPercent float64) payments {
	return payments{discount: 1, perYear: 1 / (1 + interestPercent/100)}
}

func (p *payments) addYear() {
	p.discount = float64(p.discount * p.perYear)
	p.presentValue += p.discount
}

package finance

import "github.com/stacklife/stacklife/internal/model/plant"

// Column is a line of the cash flow, as tables show it.
type Column struct {
	// Name heads the column in a result file, and Label in a report.
	Name, Label string
	// Unit may hold the word "currency".
	Unit     string
	Subtotal bool
	Value    func(*CashFlowYear) float64
}

var operationLabels = [plant.CostParts]string{
	plant.CostPPA: "PPAs and own plants", plant.CostStorage: "Hydrogen storage", plant.CostSurplus: "Power sold",
	plant.CostPurchase: "Power bought", plant.CostBattery: "Battery", plant.CostShortfall: "Shortfall",
}

// Columns lists every field of a CashFlowYear but the year, in the order of a statement.
func Columns() []Column {
	type row = *CashFlowYear
	line := func(name, label string, value func(row) float64) Column {
		return Column{Name: name, Label: label, Unit: "currency", Value: value}
	}
	subtotal := func(name, label string, value func(row) float64) Column {
		return Column{Name: name, Label: label, Unit: "currency", Subtotal: true, Value: value}
	}
	columns := []Column{
		{Name: "stack_year", Label: "Year of the stacks", Value: func(y row) float64 { return float64(y.StackYear) }},
		{Name: "hydrogen_kg", Label: "Hydrogen", Unit: "kg", Value: func(y row) float64 { return y.HydrogenKg }},
		{
			Name:  "price_per_kg",
			Label: "Hydrogen price",
			Unit:  "currency/kg",
			Value: func(y row) float64 { return y.PricePerKg },
		},
		line("revenue", "Hydrogen sales", func(y row) float64 { return y.Revenue }),
	}
	for part := range plant.CostParts {
		columns = append(
			columns,
			line(part.String(), operationLabels[part], func(y row) float64 { return y.Operation[part] }),
		)
	}
	return append(
		columns,
		line("maintenance", "Maintenance", func(y row) float64 { return y.Maintenance }),
		line("water", "Water", func(y row) float64 { return y.Water }),
		subtotal("ebitda", "EBITDA", func(y row) float64 { return y.EBITDA }),
		line("depreciation", "Depreciation", func(y row) float64 { return y.Depreciation }),
		subtotal("ebit", "EBIT", func(y row) float64 { return y.EBIT }),
		line("interest", "Interest", func(y row) float64 { return y.Interest }),
		subtotal("taxable_income", "Taxable income", func(y row) float64 { return y.TaxableIncome }),
		line("income_tax", "Income tax", func(y row) float64 { return y.IncomeTax }),
		line("credit", "Production credit", func(y row) float64 { return y.Credit }),
		subtotal("net_income", "Net income", func(y row) float64 { return y.NetIncome }),
		line("investment", "First investment", func(y row) float64 { return y.Investment }),
		line("replacement", "Replacement stacks", func(y row) float64 { return y.Replacement }),
		line("grant", "Grant", func(y row) float64 { return y.Grant }),
		subtotal(
			"cash_flow_before_financing",
			"Cash flow before financing",
			func(y row) float64 { return y.BeforeFinancing },
		),
		line("debt_drawn", "Debt drawn", func(y row) float64 { return y.DebtDrawn }),
		line("debt_repaid", "Debt repaid", func(y row) float64 { return y.DebtRepaid }),
		subtotal("equity_cash_flow", "Cash flow to equity", func(y row) float64 { return y.Equity }),
		line("cumulative_cash_flow", "Cumulative cash flow", func(y row) float64 { return y.CumulativeEquity }),
		Column{
			Name:  "discount_factor",
			Label: "Discount factor",
			Value: func(y row) float64 { return y.DiscountFactor },
		},
		line("discounted_cash_flow", "Discounted cash flow", func(y row) float64 { return y.DiscountedEquity }),
		line("debt_balance", "Debt outstanding", func(y row) float64 { return y.DebtBalance }),
		Column{
			Name:  "debt_service_cover",
			Label: "Debt service cover ratio",
			Value: func(y row) float64 { return y.DebtServiceCover },
		},
	)
}

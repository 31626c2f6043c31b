package plant

// CostPart is a part of a year's operating cost, and so of the LCOH. To add
// one, add it here and price it in package check; sums and tables follow.
type CostPart int

// The parts, in the order in which they are summed.
const (
	// CostPPA includes own plants.
	CostPPA CostPart = iota
	CostStorage
	// CostSurplus is the revenue from surplus power and sales, as a negative cost.
	CostSurplus
	// CostPurchase includes the peak fee.
	CostPurchase
	CostBattery
	CostShortfall
	// CostStarts is paid for stacks that start from cold. Standby's power lies in the other parts.
	CostStarts
	// CostParts counts the parts.
	CostParts
)

var costPartNames = [CostParts]string{
	CostPPA: "ppa", CostStorage: "storage", CostSurplus: "surplus",
	CostPurchase: "purchase", CostBattery: "battery", CostShortfall: "shortfall", CostStarts: "starts",
}

// String is the part's name in result columns.
func (c CostPart) String() string { return costPartNames[c] }

// Costs has an amount for each part.
type Costs [CostParts]float64

// Total is the sum of the parts.
func (c *Costs) Total() float64 {
	total := 0.0
	for _, cost := range c {
		total += cost
	}
	return total
}

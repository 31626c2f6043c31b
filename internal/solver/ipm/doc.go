// Package ipm solves staircase programs by a primal-dual interior-point method, Mehrotra's
// predictor-corrector (Wright 1997, "Primal-Dual Interior-Point Methods", chapters 10 and 11).
// It knows nothing of plants.
//
// # The problem
//
// With a slack for each inequality, a program is
//
//	minimise cᵀx  subject to  A·x = b,  x ≥ 0,  w = u − x ≥ 0.
//
// y is the dual of the rows, z that of x ≥ 0 and v that of w ≥ 0. s = c − Aᵀy is the reduced cost.
// The method follows the central path, on which s = z − v and x·z = w·v = μ, as μ goes to 0.
// The sum of all x·z and w·v is the duality gap.
//
// # The Newton system
//
// A step (dx, dy, dz, dv) that aims the products at t and tᵤ solves
//
//	A·dx = b − A·x
//	Aᵀ·dy + dz − dv − ρ·dx = s − z + v
//	z·dx + x·dz = t − x·z
//	v·dw + w·dv = tᵤ − w·v,  where dw = du − dx
//
// ρ is a small regularisation, and du is 0 unless the bound is a size. The predictor has t = tᵤ = 0.
// The corrector has t = σ·μ − dx·dz and tᵤ = σ·μ − dw·dv, with the predictor's steps. Taking out dz and dv gives
//
//	x + dx = xFree + d·Aᵀ·dy + dxdu·du
//	d = 1 / (z/x + v/w + ρ),  xFree = x − d·(s − t/x + tᵤ/w),  dxdu = d·v/w
//
// for each hourly variable, and that leaves the normal equations A·d·Aᵀ·dy = b − A·xFree.
//
// # The structure
//
// A period is cut into segments of some weeks. All that ties segments together is the border: the sizes, the
// totals, and the levels with which the segments open. Its variables are not taken out, as they would make the
// normal equations dense. So each iteration solves
//
//	| M   B | | dy |   | r |
//	| Bᵀ  E | | dp | = | q |
//
// where dy belongs to the hourly rows, and dp has the steps of the border's variables and of the totals' duals.
// M has a block for each segment, with Cholesky factor L. In a block, the rows that only their own hour
// touches come first, in an order of minimum degree. What remains is a band of the rows that levels tie to the
// next hour. With C = L⁻¹·B, the Schur complement E − Cᵀ·C is small and quasi-definite, and has LDLᵀ factors.
//
// A batch holds vector.Width segments side by side, so that even the band is factored in vector registers.
//
// Products that feed a sum are converted to float64, so that every processor gets the same bits.
package ipm

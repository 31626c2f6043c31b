package vector

// These loops take a series of variables through an iteration of package ipm, whose comment defines
// x, z, w, v, s, d and ρ. A variable that is absent or held fixed has z = v = 0. ds is −Aᵀ·dy, the step
// of s, and du is the step of the upper bound. The loops divide afresh rather than store a quotient:
// memory, not arithmetic, limits them.

// ifFree gives the value for a variable that may move, and else 0.
func ifFree(z, value float64) float64 { return ifLess(0, z, value) }

// advance takes a step and sums x·z. It sets d, and sets xFree to where the
// predictor would take x if the duals stayed.
func advance(lane int, x, z, d, xFree, dx, dz, s []float64, primalStep, dualStep, rho float64) (gap float64) {
	for i := lane; i < len(x); i += Width {
		newX := x[i] + float64(primalStep*dx[i])
		newZ := z[i] + float64(dualStep*dz[i])
		scaling := ifFree(newZ, newX/(newZ+float64(rho*newX)))
		x[i] = newX
		z[i] = newZ
		d[i] = scaling
		xFree[i] = newX - float64(scaling*s[i])
		gap += float64(newX * newZ)
	}
	return gap
}

// advanceBounded is Advance with an upper bound. It sets dxdu to how far x follows
// that bound, and sums the curvature of the barrier in the bound.
func advanceBounded(
	lane int,
	x, z, w, v, d, xFree, dxdu, dx, dz, dv, s []float64,
	primalStep, dualStep, du, rho float64,
) (gap, curvature float64) {
	for i := lane; i < len(x); i += Width {
		newX := x[i] + float64(primalStep*dx[i])
		newW := w[i] + float64(primalStep*(du-dx[i]))
		newZ := z[i] + float64(dualStep*dz[i])
		newV := v[i] + float64(dualStep*dv[i])
		regularZ := newZ + float64(rho*newX)
		inverse := ifFree(newZ, 1/(float64(regularZ*newW)+float64(newV*newX)))
		scaling := newX * newW * inverse
		x[i] = newX
		z[i] = newZ
		w[i] = newW
		v[i] = newV
		d[i] = scaling
		xFree[i] = newX - float64(scaling*s[i])
		dxdu[i] = newV * newX * inverse
		curvature += float64(newV * regularZ * inverse)
		gap += float64(newX*newZ) + float64(newW*newV)
	}
	return gap, curvature
}

// predict finds the predictor. As dz/z = −1 − dx/x, the least and the greatest dx/x decide both ratio tests, and
// the two sums give the duality gap after any steps. For the corrector it sets xFree, and the target
// of x·z, which is mu less secondOrder times dx·dz.
func predict(
	lane int,
	target, xFree, ds, x, z, s []float64,
	mu, secondOrder, rho float64,
) (least, greatest, sumZdx, sumDxdz float64) {
	for i := lane; i < len(target); i += Width {
		inverse := ifFree(z[i], 1/(z[i]+float64(rho*x[i])))
		ratio := float64((0 - s[i] - ds[i]) * inverse)
		zdx := float64(ratio * x[i] * z[i])
		dxdz := float64(zdx * (0 - ratio - 1))
		aim := mu - float64(secondOrder*dxdz)
		target[i] = aim
		xFree[i] = x[i] - float64((float64(x[i]*s[i])-aim)*inverse)
		least = smaller(least, ratio)
		greatest = larger(greatest, ratio)
		sumZdx += zdx
		sumDxdz += dxdz
	}
	return least, greatest, sumZdx, sumDxdz
}

// predictBounded is Predict with an upper bound. It also sums the corrector's gradient of the barrier in that bound.
func predictBounded(
	lane int,
	target, upperTarget, xFree, ds, x, z, w, v, s []float64,
	mu, secondOrder, du, rho float64,
) (least, greatest, sumZdx, sumDxdz, gradient float64) {
	for i := lane; i < len(target); i += Width {
		newS := s[i] + ds[i]
		regularZ := z[i] + float64(rho*x[i])
		inverse := ifFree(z[i], 1/(float64(regularZ*w[i])+float64(v[i]*x[i])))
		ratio := float64((float64(v[i]*du) - float64(newS*w[i])) * inverse)
		upperRatio := float64((float64(regularZ*du) + float64(newS*x[i])) * inverse)
		least = smaller(least, smaller(ratio, upperRatio))
		greatest = larger(greatest, larger(ratio, upperRatio))
		zdx := float64(ratio * x[i] * z[i])
		dxdz := float64(zdx * (0 - ratio - 1))
		vdw := float64(upperRatio * w[i] * v[i])
		dwdv := float64(vdw * (0 - upperRatio - 1))
		sumZdx += zdx + vdw
		sumDxdz += dxdz + dwdv

		aim := mu - float64(secondOrder*dxdz)
		upperAim := mu - float64(secondOrder*dwdv)
		target[i] = aim
		upperTarget[i] = upperAim
		excess := float64(x[i]*s[i]) - aim
		xFree[i] = x[i] - float64((float64(excess*w[i])+float64(upperAim*x[i]))*inverse)
		gradient += float64((float64(excess*v[i]) - float64(upperAim*regularZ)) * inverse)
	}
	return least, greatest, sumZdx, sumDxdz, gradient
}

// correct finds the corrector. dz holds the target of x·z before. It returns the least dx/x and dz/z.
func correct(lane int, dx, dz, ds, x, z, s []float64, rho float64) (leastPrimal, leastDual float64) {
	for i := lane; i < len(dx); i += Width {
		target := dz[i]
		product := x[i] * z[i]
		regularZ := z[i] + float64(rho*x[i])
		// One division serves for both quotients.
		inverse := ifFree(z[i], 1/(product*regularZ))
		ratio := float64((target - float64(x[i]*(s[i]+ds[i]))) * z[i] * inverse)
		dualRatio := float64(target*regularZ*inverse) - ifFree(z[i], ratio+1)
		dx[i] = ratio * x[i]
		dz[i] = dualRatio * z[i]
		leastPrimal = smaller(leastPrimal, ratio)
		leastDual = smaller(leastDual, dualRatio)
	}
	return leastPrimal, leastDual
}

// correctBounded is Correct with an upper bound.
func correctBounded(
	lane int,
	dx, dz, dv, ds, x, z, w, v, s []float64,
	du, rho float64,
) (leastPrimal, leastDual float64) {
	for i := lane; i < len(dx); i += Width {
		target := dz[i]
		upperTarget := dv[i]
		lowerPart := float64(w[i] * (target - float64(x[i]*(s[i]+ds[i]))))
		upperPart := float64(x[i] * (float64(v[i]*du) - upperTarget))
		divisor := float64((z[i]+float64(rho*x[i]))*w[i]) + float64(v[i]*x[i])
		step := ifFree(z[i], (lowerPart+upperPart)/divisor)
		product := x[i] * z[i]
		upperProduct := w[i] * v[i]
		inverseOfBoth := ifFree(z[i], 1/(product*upperProduct))
		inverse := inverseOfBoth * upperProduct
		upperInverse := inverseOfBoth * product
		ratio := float64(step * z[i] * inverse)
		upperRatio := float64((du - step) * v[i] * upperInverse)
		dualRatio := float64(target*inverse) - ifFree(z[i], ratio+1)
		upperDualRatio := float64(upperTarget*upperInverse) - ifFree(z[i], upperRatio+1)
		dx[i] = step
		dz[i] = dualRatio * z[i]
		dv[i] = upperDualRatio * v[i]
		leastPrimal = smaller(leastPrimal, smaller(ratio, upperRatio))
		leastDual = smaller(leastDual, smaller(dualRatio, upperDualRatio))
	}
	return leastPrimal, leastDual
}

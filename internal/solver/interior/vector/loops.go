package vector

// Each function here works on one lane. It may declare variables that start at 0, and has one
// loop, forward or backward, of single assignments with + - * /, larger, smaller and ifPositive.
// A product that feeds a sum is converted to float64, which forbids a fused multiply-add.
// Run `make generate` after a change.
//
// In the interior-point loops x is a variable and z the dual of its lower bound; w is its distance
// from an upper bound and v that bound's dual. A variable that is held fixed has z = v = 0. s is
// the reduced cost without z and v, paid is what the rows' step takes off it, and rho regularises.
// The loops divide afresh rather than keep a quotient: memory, not arithmetic, limits them.

// combine1 sets out to base + ca·a. In all loops out may be one of the inputs.
func combine1(lane int, out, base, a []float64, ca *Lanes) {
	for i := lane; i < len(out); i += Width {
		out[i] = base[i] + float64(ca[lane]*a[i])
	}
}

// combine2 is Combine1 with two terms.
func combine2(lane int, out, base, a, b []float64, ca, cb *Lanes) {
	for i := lane; i < len(out); i += Width {
		out[i] = base[i] + float64(ca[lane]*a[i]) + float64(cb[lane]*b[i])
	}
}

// combine3 is Combine1 with three terms.
func combine3(lane int, out, base, a, b, c []float64, ca, cb, cc *Lanes) {
	for i := lane; i < len(out); i += Width {
		out[i] = base[i] + float64(ca[lane]*a[i]) + float64(cb[lane]*b[i]) + float64(cc[lane]*c[i])
	}
}

// combine4 is Combine1 with four terms.
func combine4(lane int, out, base, a, b, c, d []float64, ca, cb, cc, cd *Lanes) {
	for i := lane; i < len(out); i += Width {
		out[i] = base[i] + float64(ca[lane]*a[i]) + float64(cb[lane]*b[i]) + float64(cc[lane]*c[i]) + float64(cd[lane]*d[i])
	}
}

// multiply sets out to a·b.
func multiply(lane int, out, a, b []float64) {
	for i := lane; i < len(out); i += Width {
		out[i] = a[i] * b[i]
	}
}

// addProduct sets out to base + factor·a·b.
func addProduct(lane int, out, base, a, b []float64, factor float64) {
	for i := lane; i < len(out); i += Width {
		out[i] = base[i] + float64(factor*a[i]*b[i])
	}
}

// invert sets out to 1/a.
func invert(lane int, out, a []float64) {
	for i := lane; i < len(out); i += Width {
		out[i] = 1 / a[i]
	}
}

// dot sums a·b.
func dot(lane int, a, b []float64) (sum float64) {
	for i := lane; i < len(a); i += Width {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// dot3 sums a·b, a·c and a·d.
func dot3(lane int, a, b, c, d []float64) (ab, ac, ad float64) {
	for i := lane; i < len(a); i += Width {
		shared := a[i]
		ab += float64(shared * b[i])
		ac += float64(shared * c[i])
		ad += float64(shared * d[i])
	}
	return ab, ac, ad
}

// largestSize is the largest absolute value.
func largestSize(lane int, a []float64) (largest float64) {
	for i := lane; i < len(a); i += Width {
		largest = larger(largest, larger(a[i], 0-a[i]))
	}
	return largest
}

// advance takes a step and sums the products xz. It sets d to the weight dx/ds, and e
// to where the predictor would take x if the rows' duals stayed.
func advance(lane int, x, z, d, e, dx, dz, s []float64, primalStep, dualStep, rho float64) (products float64) {
	for i := lane; i < len(x); i += Width {
		newX := x[i] + float64(primalStep*dx[i])
		newZ := z[i] + float64(dualStep*dz[i])
		weight := ifPositive(newZ, newX/(newZ+float64(rho*newX)))
		x[i] = newX
		z[i] = newZ
		d[i] = weight
		e[i] = newX - float64(weight*s[i])
		products += float64(newX * newZ)
	}
	return products
}

// advanceBounded is Advance with an upper bound that has moved by boundMove. follow is
// how far the variable follows that bound, and stiffness what it costs to move the bound.
func advanceBounded(
	lane int,
	x, z, w, v, d, e, follow, dx, dz, dv, s []float64,
	primalStep, dualStep, boundMove, rho float64,
) (products, stiffness float64) {
	for i := lane; i < len(x); i += Width {
		newX := x[i] + float64(primalStep*dx[i])
		newW := w[i] + float64(primalStep*(boundMove-dx[i]))
		newZ := z[i] + float64(dualStep*dz[i])
		newV := v[i] + float64(dualStep*dv[i])
		below := newZ + float64(rho*newX)
		over := ifPositive(newZ, 1/(float64(below*newW)+float64(newV*newX)))
		weight := newX * newW * over
		x[i] = newX
		z[i] = newZ
		w[i] = newW
		v[i] = newV
		d[i] = weight
		e[i] = newX - float64(weight*s[i])
		follow[i] = newV * newX * over
		stiffness += float64(newV * below * over)
		products += float64(newX*newZ) + float64(newW*newV)
	}
	return products, stiffness
}

// predict finds the predictor, and keeps only dx·dz. As dz/z = -1 - dx/x, it returns the
// least and the greatest dx/x, and the two sums that give the products xz after any steps.
func predict(lane int, dxdz, paid, x, z, s []float64, rho float64) (least, greatest, zdx, secondOrder float64) {
	for i := lane; i < len(dxdz); i += Width {
		share := ifPositive(z[i], (paid[i]-s[i])/(z[i]+float64(rho*x[i])))
		first := float64(share * x[i] * z[i])
		second := float64(first * (0 - share - 1))
		dxdz[i] = second
		least = smaller(least, share)
		greatest = larger(greatest, share)
		zdx += first
		secondOrder += second
	}
	return least, greatest, zdx, secondOrder
}

// predictBounded is Predict with an upper bound.
func predictBounded(
	lane int,
	dxdz, dwdv, paid, x, z, w, v, s []float64,
	boundMove, rho float64,
) (least, greatest, zdx, secondOrder float64) {
	for i := lane; i < len(dxdz); i += Width {
		gain := paid[i] - s[i]
		below := z[i] + float64(rho*x[i])
		over := ifPositive(z[i], 1/(float64(below*w[i])+float64(v[i]*x[i])))
		share := float64((float64(gain*w[i]) + float64(v[i]*boundMove)) * over)
		shareAbove := float64((float64(below*boundMove) - float64(gain*x[i])) * over)
		least = smaller(least, smaller(share, shareAbove))
		greatest = larger(greatest, larger(share, shareAbove))
		first := float64(share * x[i] * z[i])
		second := float64(first * (0 - share - 1))
		firstAbove := float64(shareAbove * w[i] * v[i])
		secondAbove := float64(firstAbove * (0 - shareAbove - 1))
		dxdz[i] = second
		dwdv[i] = secondAbove
		zdx += first + firstAbove
		secondOrder += second + secondAbove
	}
	return least, greatest, zdx, secondOrder
}

// aim sets e for the corrector, which aims xz at the target less the predictor's dx·dz.
func aim(lane int, e, dxdz, x, z, s []float64, target, rho float64) {
	for i := lane; i < len(e); i += Width {
		e[i] = x[i] - ifPositive(z[i], (float64(x[i]*s[i])-(target-dxdz[i]))/(z[i]+float64(rho*x[i])))
	}
}

// aimBounded is Aim with an upper bound, on which it sums the pull.
func aimBounded(lane int, e, dxdz, dwdv, x, z, w, v, s []float64, target, rho float64) (pull float64) {
	for i := lane; i < len(e); i += Width {
		below := z[i] + float64(rho*x[i])
		over := ifPositive(z[i], 1/(float64(below*w[i])+float64(v[i]*x[i])))
		excess := float64(x[i]*s[i]) - (target - dxdz[i])
		targetAbove := target - dwdv[i]
		e[i] = x[i] - float64((float64(excess*w[i])+float64(targetAbove*x[i]))*over)
		pull += float64((float64(excess*v[i]) - float64(targetAbove*below)) * over)
	}
	return pull
}

// correct finds the corrector. dz holds the predictor's dx·dz before. It returns the least dx/x and dz/z.
func correct(lane int, dx, dz, paid, x, z, s []float64, target, rho float64) (primalFall, dualFall float64) {
	for i := lane; i < len(dx); i += Width {
		aimed := target - dz[i]
		primal := ifPositive(z[i], (float64(x[i]*(paid[i]-s[i]))+aimed)/(z[i]+float64(rho*x[i])))
		over := ifPositive(z[i], 1/(x[i]*z[i]))
		share := float64(primal * z[i] * over)
		dualShare := float64(aimed*over) - ifPositive(z[i], share+1)
		dx[i] = primal
		dz[i] = dualShare * z[i]
		primalFall = smaller(primalFall, share)
		dualFall = smaller(dualFall, dualShare)
	}
	return primalFall, dualFall
}

// correctBounded is Correct with an upper bound.
func correctBounded(
	lane int,
	dx, dz, dv, paid, x, z, w, v, s []float64,
	target, boundMove, rho float64,
) (primalFall, dualFall float64) {
	for i := lane; i < len(dx); i += Width {
		aimed := target - dz[i]
		aimedAbove := target - dv[i]
		push := float64(w[i]*(float64(x[i]*(paid[i]-s[i]))+aimed)) + float64(x[i]*(float64(v[i]*boundMove)-aimedAbove))
		primal := ifPositive(z[i], push/(float64((z[i]+float64(rho*x[i]))*w[i])+float64(v[i]*x[i])))
		product := x[i] * z[i]
		productAbove := w[i] * v[i]
		overBoth := ifPositive(z[i], 1/(product*productAbove))
		over := overBoth * productAbove
		overAbove := overBoth * product
		share := float64(primal * z[i] * over)
		shareAbove := float64((boundMove - primal) * v[i] * overAbove)
		dualShare := float64(aimed*over) - ifPositive(z[i], share+1)
		dualShareAbove := float64(aimedAbove*overAbove) - ifPositive(z[i], shareAbove+1)
		dx[i] = primal
		dz[i] = dualShare * z[i]
		dv[i] = dualShareAbove * v[i]
		primalFall = smaller(primalFall, smaller(share, shareAbove))
		dualFall = smaller(dualFall, smaller(dualShare, dualShareAbove))
	}
	return primalFall, dualFall
}

// factor1 factors the rows of one level, whose weight is d, given each row's own diagonal. It
// carries the past as one conductance in series with d, so that it never subtracts.
func factor1(lane int, inverse, own, d []float64) {
	var past float64
	for i := lane; i < len(inverse); i += Width {
		sum := own[i] + past
		pivot := 1 / (sum + d[i])
		inverse[i] = pivot
		past = float64(sum * d[i] * pivot)
	}
}

// forward1 eliminates forward: u is b with what the past adds, and scaled is u over the pivot.
func forward1(lane int, u, scaled, b, inverse, d []float64) {
	var past float64
	for i := lane; i < len(u); i += Width {
		sum := b[i] + past
		u[i] = sum
		scaled[i] = sum * inverse[i]
		past = float64(sum * (inverse[i] * d[i]))
	}
}

// backward1 substitutes backward, in place.
func backward1(lane int, y, inverse, d []float64) {
	var later float64
	for i := len(y) - Width + lane; i >= 0; i -= Width {
		later = y[i] + float64(later*(inverse[i]*d[i]))
		y[i] = later
	}
}

// factor2 is Factor1 for two levels, a and b, with symmetric 2×2 blocks.
func factor2(lane int, inverseAA, inverseAB, inverseBB, ownAA, ownAB, ownBB, da, db []float64) {
	var pastAA, pastAB, pastBB float64
	for i := lane; i < len(inverseAA); i += Width {
		aa := ownAA[i] + pastAA
		ab := ownAB[i] + pastAB
		bb := ownBB[i] + pastBB
		minor := larger(float64(aa*bb)-float64(ab*ab), aa*bb*1e-15)
		alongA := minor + float64(aa*db[i])
		over := 1 / (alongA + float64(da[i]*(bb+db[i])))
		inverseAA[i] = (bb + db[i]) * over
		inverseAB[i] = (0 - ab) * over
		inverseBB[i] = (aa + da[i]) * over
		pastAA = float64(da[i] * alongA * over)
		pastAB = float64(da[i] * db[i] * ab * over)
		pastBB = float64(db[i] * (minor + float64(bb*da[i])) * over)
	}
}

// forward2 is Forward1 for two levels.
func forward2(lane int, ua, ub, scaledA, scaledB, a, b, inverseAA, inverseAB, inverseBB, da, db []float64) {
	var pastA, pastB float64
	for i := lane; i < len(ua); i += Width {
		sumA := a[i] + pastA
		sumB := b[i] + pastB
		overA := float64(inverseAA[i]*sumA) + float64(inverseAB[i]*sumB)
		overB := float64(inverseAB[i]*sumA) + float64(inverseBB[i]*sumB)
		ua[i] = sumA
		ub[i] = sumB
		scaledA[i] = overA
		scaledB[i] = overB
		pastA = float64(da[i] * overA)
		pastB = float64(db[i] * overB)
	}
}

// backward2 is Backward1 for two levels.
func backward2(lane int, ya, yb, inverseAA, inverseAB, inverseBB, da, db []float64) {
	var laterA, laterB float64
	for i := len(ya) - Width + lane; i >= 0; i -= Width {
		fromA := da[i] * laterA
		fromB := db[i] * laterB
		laterA = ya[i] + (float64(inverseAA[i]*fromA) + float64(inverseAB[i]*fromB))
		laterB = yb[i] + (float64(inverseAB[i]*fromA) + float64(inverseBB[i]*fromB))
		ya[i] = laterA
		yb[i] = laterB
	}
}

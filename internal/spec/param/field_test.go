package param

import "testing"

func TestLabels(t *testing.T) {
	for path, want := range map[string]string{
		EconomicsProjectYears.Path():                      "Project length",
		PPABookedKW.Of("wind").Path():                     "Size of wind",
		ElectrolyzerCurveEnergyKWhPerKg.Of("12.5").Path(): "Energy demand at 12.5 % load",
		"ppas.wind.profile.file":                          "Profile of wind",
		"weather.file":                                    "Weather file",
		"weather.year":                                    "Weather year",
		"weather.stepMinutes":                             "weather.stepMinutes",
	} {
		if got := Label(path); got != want {
			t.Errorf("%s is called %q, want %q", path, got, want)
		}
	}
}

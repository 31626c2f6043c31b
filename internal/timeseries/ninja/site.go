// Package ninja downloads hourly wind and PV output from renewables.ninja.
package ninja

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strconv"
)

// Licence is the terms of the data, and the credit that they ask for.
const Licence = "Data: renewables.ninja (Pfenninger and Staffell), CC BY-NC 4.0 " +
	"(https://creativecommons.org/licenses/by-nc/4.0/): " +
	"credit the source; no commercial use without its permission."

// The models of the service.
const (
	Wind = "wind"
	PV   = "pv"
)

// Site is a plant of 1 kW at a place, so that its output is its capacity factor.
type Site struct {
	// Name heads its column.
	Name                string
	Model               string
	Latitude, Longitude float64

	HeightM float64
	Turbine string

	TiltDegrees, AzimuthDegrees float64
	SystemLossPercent           float64
	// Tracking is the number of axes that follow the sun.
	Tracking int
}

// PaperYear is the weather year of the paper.
const PaperYear = 2023

// PaperSites are those of the paper's table "Renewables configuration":
// Dietrichsfeld, Riffgat and Oldenburg. It gives no PV loss; 10 % is the service's default.
func PaperSites() []Site {
	return []Site{
		{
			Name:      "onshore",
			Model:     Wind,
			Latitude:  53.5288,
			Longitude: 7.4704,
			HeightM:   135,
			Turbine:   "Enercon E126 3500",
		},
		{
			Name:      "offshore",
			Model:     Wind,
			Latitude:  53.6903,
			Longitude: 6.4811,
			HeightM:   90,
			Turbine:   "Siemens SWT 3.6 120",
		},
		{
			Name:              "solar",
			Model:             PV,
			Latitude:          53.1756,
			Longitude:         8.1719,
			TiltDegrees:       35,
			AzimuthDegrees:    180,
			SystemLossPercent: 10,
		},
	}
}

// Both go into a CSV file, where other signs could start a cell or a formula.
var (
	plainName    = regexp.MustCompile(`^[A-Za-z][\w-]{0,62}$`)
	plainTurbine = regexp.MustCompile(`^[\pL\d][\pL\d ./_()+-]{0,99}$`)
)

// Check refuses a site before it costs a request.
func (s Site) Check() error {
	within := func(value, least, most float64) bool { return value >= least && value <= most }
	switch {
	case s.Model != Wind && s.Model != PV:
		return errors.New("the type must be wind or pv")
	case !plainName.MatchString(s.Name):
		return errors.New("the name must start with a letter, and have only letters, digits, - and _")
	case !within(s.Latitude, -90, 90) || !within(s.Longitude, -180, 180):
		return errors.New("the latitude must be from -90 to 90, and the longitude from -180 to 180")
	case s.Model == Wind && !within(s.HeightM, 10, 300):
		return errors.New("the hub height must be from 10 to 300 m")
	case s.Model == Wind && !plainTurbine.MatchString(s.Turbine):
		return errors.New(`the turbine must be named as on the service's site, such as "Vestas V90 2000"`)
	case s.Model == PV && (!within(s.TiltDegrees, 0, 90) || !within(s.AzimuthDegrees, 0, 360)):
		return errors.New("the tilt must be from 0 to 90 degrees, and the azimuth from 0 to 360")
	case s.Model == PV && (!within(s.SystemLossPercent, 0, 99) || s.Tracking < 0 || s.Tracking > 2):
		return errors.New("the system loss must be from 0 to 99 percent, and tracking 0, 1 or 2 axes")
	}
	return nil
}

func (s Site) String() string {
	if s.Model == Wind {
		return fmt.Sprintf(
			"%s: wind at %g %g with turbine %s at %g m",
			s.Name,
			s.Latitude,
			s.Longitude,
			s.Turbine,
			s.HeightM,
		)
	}
	return fmt.Sprintf("%s: PV at %g %g with tilt %g and azimuth %g (%d tracking axes and %g percent loss)",
		s.Name, s.Latitude, s.Longitude, s.TiltDegrees, s.AzimuthDegrees, s.Tracking, s.SystemLossPercent)
}

// path is the request for a year, below the API's address.
func (s Site) path(year int) string {
	number := func(value float64) []string { return []string{strconv.FormatFloat(value, 'f', -1, 64)} }
	query := url.Values{
		"lat": number(
			s.Latitude,
		),
		"lon":       number(s.Longitude),
		"capacity":  {"1"},
		"dataset":   {"merra2"},
		"format":    {"csv"},
		"date_from": {fmt.Sprintf("%d-01-01", year)},
		"date_to":   {fmt.Sprintf("%d-12-31", year)},
	}
	if s.Model == Wind {
		query["height"], query["turbine"] = number(s.HeightM), []string{s.Turbine}
	} else {
		query["tilt"], query["azim"] = number(s.TiltDegrees), number(s.AzimuthDegrees)
		query["system_loss"], query["tracking"] = number(s.SystemLossPercent/100), number(float64(s.Tracking))
	}
	return "/data/" + s.Model + "?" + query.Encode()
}

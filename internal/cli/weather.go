package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/stacklife/stacklife/internal/inputerr"
	"github.com/stacklife/stacklife/internal/timeseries/ninja"
)

func newWeatherCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "weather",
		Short: "Download weather",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	command.AddCommand(newNinjaCommand())
	return command
}

type ninjaFlags struct {
	client      ninja.Client
	site        ninja.Site
	preset, out string
	year        int
	force       bool
}

// The flags that describe a site of each type.
var (
	placeFlags = []string{"type", "name", "lat", "lon"}
	windFlags  = []string{"height", "turbine"}
	pvFlags    = []string{"tilt", "azimuth", "system-loss-percent", "tracking"}
)

func newNinjaCommand() *cobra.Command {
	var f ninjaFlags
	command := &cobra.Command{
		Use:   "ninja",
		Short: "Download a year of wind or PV output from renewables.ninja",
		Long: `Ninja downloads one site, or the paper's three, and writes a weather file with a column each.
It needs the API token of a free account in ` + ninja.TokenVariable + `.
It keeps to the service's rate limit, and caches what it downloads.

` + ninja.Licence,
		Example: `  stacklife weather ninja --preset paper --out weather.csv
  stacklife weather ninja --type pv --lat 37.4 --lon -6 --year 2022 --tilt 30`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := command.Flags()
	flags.StringVar(&f.preset, "preset", "", `"paper" for the paper's onshore, offshore and solar sites`)
	flags.IntVar(&f.year, "year", ninja.PaperYear, "calendar year")
	flags.StringVar(&f.site.Model, "type", "", "wind or pv")
	flags.StringVar(&f.site.Name, "name", "", "the PPA's name, which heads the column (default onshore or solar)")
	flags.Float64Var(&f.site.Latitude, "lat", 0, "latitude, in degrees north")
	flags.Float64Var(&f.site.Longitude, "lon", 0, "longitude, in degrees east")
	flags.Float64Var(&f.site.HeightM, "height", 100, "wind: hub height, in metres")
	flags.StringVar(&f.site.Turbine, "turbine", "Vestas V90 2000", "wind: turbine, as the service names it")
	flags.Float64Var(&f.site.TiltDegrees, "tilt", 35, "pv: tilt from the horizontal, in degrees")
	flags.Float64Var(&f.site.AzimuthDegrees, "azimuth", 180, "pv: azimuth, in degrees")
	flags.Float64Var(&f.site.SystemLossPercent, "system-loss-percent", 10, "pv: system loss")
	flags.IntVar(&f.site.Tracking, "tracking", 0, "pv: tracking axes, 0 to 2")
	flags.StringVarP(&f.out, "out", "o", "", "file to write (default ninja_<name>_<year>.csv)")
	flags.BoolVar(&f.force, "force", false, "replace a file that holds something else")
	flags.StringVar(
		&f.client.CacheDir,
		"cache-dir",
		"",
		"folder for downloads (default stacklife/ninja in the user's cache)",
	)
	flags.DurationVar(&f.client.MaxWait, "max-wait", 10*time.Minute, "longest pause for the rate limit")
	flags.StringVar(&f.client.URL, "api-url", ninja.DefaultURL, "address of the API")
	return command
}

func (f *ninjaFlags) run(cmd *cobra.Command) error {
	sites, name, err := f.sites(cmd)
	if err != nil {
		return inputerr.Wrap(err)
	}
	if f.out == "" {
		f.out = fmt.Sprintf("ninja_%s_%d.csv", name, f.year)
	}
	if f.client.CacheDir == "" {
		cache, err := os.UserCacheDir()
		if err != nil {
			return inputerr.Errorf("%w; name a folder with --cache-dir", err)
		}
		f.client.CacheDir = filepath.Join(cache, "stacklife", "ninja")
	}
	f.client.Token, f.client.Log = strings.TrimSpace(os.Getenv(ninja.TokenVariable)), cmd.ErrOrStderr()
	content, err := f.client.WeatherFile(cmd.Context(), sites, f.year)
	if err != nil {
		return err
	}
	if err := writeWeatherFile(f.out, content, f.force); err != nil {
		return err
	}
	use := fmt.Sprintf("weather: {file: %q}", filepath.ToSlash(f.out))
	if len(sites) == 1 {
		use = fmt.Sprintf("ppas:\n    - name: %s\n      profile: {file: %q}", name, filepath.ToSlash(f.out))
	}
	_, err = fmt.Fprintf(
		cmd.OutOrStdout(),
		"Wrote %s.\n%s\n\nIn a Scenario's spec:\n\n  %s\n",
		f.out,
		ninja.Licence,
		use,
	)
	return err
}

// sites returns what the flags ask for, and a name for it.
func (f *ninjaFlags) sites(cmd *cobra.Command) (sites []ninja.Site, name string, err error) {
	given := cmd.Flags().Changed
	refuse := func(what string, groups ...[]string) error {
		for _, group := range groups {
			for _, flag := range group {
				if given(flag) {
					return fmt.Errorf("--%s does not go with %s; remove one of them", flag, what)
				}
			}
		}
		return nil
	}
	site := f.site
	switch {
	case f.preset == "paper":
		return ninja.PaperSites(), f.preset, refuse("--preset", placeFlags, windFlags, pvFlags)
	case f.preset != "":
		return nil, "", fmt.Errorf(`there is no preset %q; the only one is "paper"`, f.preset)
	case !given("type") || !given("lat") || !given("lon"):
		return nil, "", errors.New("give --preset paper, or a site with --type, --lat and --lon")
	case site.Model == ninja.Wind:
		name, err = "onshore", refuse("--type wind", pvFlags)
	default:
		name, err = "solar", refuse("--type "+site.Model, windFlags)
	}
	if site.Name == "" {
		site.Name = name
	}
	return []ninja.Site{site}, site.Name, err
}

// writeWeatherFile leaves the old file, or the whole new one.
func writeWeatherFile(path string, content []byte, force bool) error {
	old, err := os.ReadFile(path)
	switch {
	case err == nil && !force && !bytes.Equal(old, content):
		return inputerr.Errorf("%s exists and holds something else; name another file with --out, or add --force. "+
			"The download is in the cache", path)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return inputerr.Errorf("%w; name another file with --out", err)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	partial := fmt.Sprintf("%s.%d.partial", path, os.Getpid())
	defer os.Remove(partial)
	if err := os.WriteFile(partial, content, 0o666); err != nil {
		return err
	}
	return os.Rename(partial, path)
}

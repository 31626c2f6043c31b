package node

import (
	"fmt"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

// ShellImage is always on the node. It holds the host's sh, cat, rm and sleep.
const ShellImage = "shell:local"

var shellImage = Image{
	Files: map[string]string{
		"/bin/sh":    "/bin/sh",
		"/bin/cat":   "/bin/cat",
		"/bin/rm":    "/bin/rm",
		"/bin/sleep": "/bin/sleep",
	},
	User: 65532,
}

// Image stands in for a container image.
type Image struct {
	// Root, if set, is a folder that the image starts as a copy of.
	Root string
	// Files maps paths in the image to files of the host. The shared libraries
	// that they need come along.
	Files      map[string]string
	Entrypoint []string
	Env        map[string]string
	User       int64
}

// AddImage puts an image on the node. A Pod that names any other image cannot pull it.
func (a *Agent) AddImage(name string, image Image) error {
	files := maps.Clone(image.Files)
	for _, source := range image.Files {
		for _, library := range sharedLibraries(source) {
			files[library] = library
		}
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	if err := os.RemoveAll(a.imageDir(name)); err != nil {
		return err
	}
	if image.Root != "" {
		if output, err := exec.Command("cp", "-a", image.Root, a.imageDir(name)).CombinedOutput(); err != nil {
			return fmt.Errorf("adding image %s: %w: %s", name, err, output)
		}
	}
	for path, source := range files {
		data, err := os.ReadFile(source)
		if err == nil {
			err = writeFile(filepath.Join(a.imageDir(name), path), data, 0o755)
		}
		if err != nil {
			return fmt.Errorf("adding image %s: %w", name, err)
		}
	}
	hosts := filepath.Join(a.imageDir(name), "etc/hosts")
	if err := writeFile(hosts, []byte("127.0.0.1 localhost\n"), 0o644); err != nil {
		return err
	}
	a.images[name] = image
	return nil
}

// HasImage reports whether an image was added.
func (a *Agent) HasImage(name string) bool {
	_, found := a.image(name)
	return found
}

func (a *Agent) imageDir(name string) string {
	return filepath.Join(a.options.Dir, "images", url.PathEscape(name))
}

func (a *Agent) image(name string) (Image, bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	image, found := a.images[name]
	return image, found
}

var libraryPath = regexp.MustCompile(`(/\S+) \(0x`)

func sharedLibraries(binary string) []string {
	// ldd fails on a static binary, which needs none.
	output, _ := exec.Command("ldd", binary).Output()
	var paths []string
	for _, match := range libraryPath.FindAllSubmatch(output, -1) {
		paths = append(paths, string(match[1]))
	}
	return paths
}

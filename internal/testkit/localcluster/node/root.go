package node

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
)

// user is who a container runs as.
type user struct {
	uid, gid int
	fsGroup  *int64
}

func userOf(pod *corev1.Pod, spec corev1.Container, image Image) (user, error) {
	ofPod := ptr.Deref(pod.Spec.SecurityContext, corev1.PodSecurityContext{})
	own := ptr.Deref(spec.SecurityContext, corev1.SecurityContext{})
	u := user{
		uid:     int(ptr.Deref(cmp.Or(own.RunAsUser, ofPod.RunAsUser), image.User)),
		gid:     int(ptr.Deref(cmp.Or(own.RunAsGroup, ofPod.RunAsGroup), image.User)),
		fsGroup: ofPod.FSGroup,
	}
	if u.uid == 0 {
		return u, errors.New("the test node agent runs no container as root")
	}
	return u, nil
}

// buildRoot lays out what a container sees: its image, volumes and termination log.
// The agent owns these files, so under root the container can write only where
// it could with a read-only root file system.
func buildRoot(root, imageDir string, spec corev1.Container, mounts []mount, u user) error {
	if err := errors.Join(os.RemoveAll(root), linkTree(imageDir, root)); err != nil {
		return err
	}
	for _, m := range mounts {
		if err := m.write(filepath.Join(root, m.path), u); err != nil {
			return err
		}
	}
	return writeFile(filepath.Join(root, spec.TerminationMessagePath), nil, 0o666)
}

// write lays a volume out as the kubelet does: each name is a link through
// ..data, which is a trap for programs that list the folder.
func (m mount) write(dir string, u user) error {
	if err := makeDir(dir); err != nil {
		return err
	}
	if m.writable {
		return os.Chmod(dir, 0o777)
	}
	if m.files == nil {
		return nil
	}
	const version = "..2026_01_01"
	err := errors.Join(makeDir(filepath.Join(dir, version)), os.Symlink(version, filepath.Join(dir, "..data")))
	if err != nil {
		return err
	}
	mode := m.mode
	if u.fsGroup != nil {
		mode |= 0o444 // stands in for the group's right to read
	}
	for path, data := range m.files {
		if err := writeFile(filepath.Join(dir, version, path), data, mode); err != nil {
			return err
		}
		top, _, _ := strings.Cut(path, "/")
		err := os.Symlink(filepath.Join("..data", top), filepath.Join(dir, top))
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return err
		}
	}
	return nil
}

func linkTree(from, to string) error {
	return filepath.WalkDir(from, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		target := filepath.Join(to, strings.TrimPrefix(path, from))
		if entry.IsDir() {
			return makeDir(target)
		}
		return os.Link(path, target)
	})
}

// makeDir and writeFile give exact modes, whatever the umask.
func makeDir(dir string) error {
	if _, err := os.Stat(dir); err == nil {
		return nil
	}
	if err := makeDir(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return os.Chmod(dir, 0o755)
}

func writeFile(path string, data []byte, mode fs.FileMode) error {
	if err := makeDir(filepath.Dir(path)); err != nil {
		return err
	}
	return errors.Join(os.WriteFile(path, data, mode), os.Chmod(path, mode))
}

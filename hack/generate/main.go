// Command generate runs after controller-gen, in the project's root. From the
// fields of the CRDs it writes all else that depends on a parameter's name,
// unit, default or range: the CEL rules for choices, grids and distributions, the table
// of internal/spec/param, and docs/reference/fields.md.
package main

import (
	"errors"
	"log"
	"os"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

const (
	scenarioCRDFile = "config/crd/bases/stacklife.io_scenarios.yaml"
	studyCRDFile    = "config/crd/bases/stacklife.io_degradationstudies.yaml"
	tableFile       = "internal/spec/param/zz_generated.table.go"
	referenceFile   = "docs/reference/fields.md"
)

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	scenarioCRD, err := readCRD(scenarioCRDFile)
	if err != nil {
		return err
	}
	edit(scenarioCRD.Spec.Versions[0].Schema.OpenAPIV3Schema, []string{"spec"}, addChoiceRules)
	crd, err := readCRD(studyCRDFile)
	if err != nil {
		return err
	}
	root := crd.Spec.Versions[0].Schema.OpenAPIV3Schema
	spec := root.Properties["spec"]
	scenario, study := fieldsOf(spec.Properties["scenario"], ""), fieldsOf(spec, "")

	table, err := parameterTable(scenario, study)
	if err != nil {
		return err
	}
	addRules(root, scenario)
	return errors.Join(
		os.WriteFile(tableFile, table, 0o666),
		os.WriteFile(referenceFile, referencePage(scenario, study, fieldsOf(root.Properties["status"], "")), 0o666),
		writeCRD(studyCRDFile, crd),
		writeCRD(scenarioCRDFile, scenarioCRD),
	)
}

func readCRD(file string) (*apiextensionsv1.CustomResourceDefinition, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	crd := &apiextensionsv1.CustomResourceDefinition{}
	return crd, yaml.Unmarshal(text, crd)
}

// writeCRD leaves out the empty status, which GitOps tools would see as drift.
func writeCRD(file string, crd *apiextensionsv1.CustomResourceDefinition) error {
	text, err := yaml.Marshal(
		map[string]any{"apiVersion": crd.APIVersion, "kind": crd.Kind, "metadata": crd.ObjectMeta, "spec": crd.Spec},
	)
	if err != nil {
		return err
	}
	return os.WriteFile(file, append([]byte("---\n"), text...), 0o666)
}

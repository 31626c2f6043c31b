package cells

import (
	"encoding/xml"
	"errors"
	"math"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Workbooks are read here rather than by excelize. Its raw values do not tell a date
// from a number, and its formatted ones are rounded; each costs ten times our time or
// more (BenchmarkWorkbook in package profile). The formats of cells are to be had only
// by loading a whole sheet, whose size in memory a small file can make as large as it likes.

const workbookPart = "xl/workbook.xml"

// workbook holds what the sheets of an xlsx file share.
type workbook struct {
	strings *Table // the shared strings, a cell each
	styles  []numberStyle
	dayZero time.Time
}

// numberStyle is what a cell's format says of the meaning of its number.
type numberStyle int

const (
	plainStyle numberStyle = iota
	percentStyle
	dateStyle
)

func openWorkbook(a *archive) ([]Sheet, error) {
	var index struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := a.unmarshal(workbookPart, &index); err != nil {
		return nil, err
	}
	if err := a.unmarshal("xl/_rels/workbook.xml.rels", &links); err != nil {
		return nil, err
	}
	if len(index.Sheets) > MaxSheets {
		return nil, errTooManySheets
	}
	partByID, partByType := map[string]string{}, map[string]string{}
	for _, link := range links.All {
		part, isAbsolute := strings.CutPrefix(link.Target, "/")
		if !isAbsolute {
			part = path.Join("xl", part)
		}
		partByID[link.ID], partByType[path.Base(link.Type)] = part, part
	}

	book := &workbook{dayZero: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
	if index.Properties.Date1904 {
		book.dayZero = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	var err error
	book.styles, err = readStyles(a, partByType["styles"])
	if err != nil {
		return nil, err
	}
	book.strings, err = readSharedStrings(a, partByType["sharedStrings"])
	if err != nil {
		return nil, err
	}
	var sheets []Sheet
	for _, sheet := range index.Sheets {
		sheets = append(sheets, Sheet{Name: sheet.Name, Table: sync.OnceValues(func() (*Table, error) {
			return book.readSheet(a, partByID[sheet.Link])
		})})
	}
	if len(sheets) == 0 {
		return nil, damaged(errors.New("the workbook has no sheet"))
	}
	return sheets, nil
}

func (a *archive) unmarshal(part string, into any) error {
	content, err := a.unpack(part, maxIndexBytes)
	if err != nil || content == nil {
		return err
	}
	if err := xml.Unmarshal(content, into); err != nil {
		return damaged(err)
	}
	return nil
}

func readStyles(a *archive, part string) ([]numberStyle, error) {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var sheet struct {
		Custom []format `xml:"numFmts>numFmt"`
		Cells  []format `xml:"cellXfs>xf"`
	}
	if err := a.unmarshal(part, &sheet); err != nil {
		return nil, err
	}
	custom := map[int]numberStyle{}
	for _, format := range sheet.Custom {
		custom[format.ID] = customStyle(format.Code)
	}
	styles := make([]numberStyle, len(sheet.Cells))
	for i, cell := range sheet.Cells {
		var isCustom bool
		styles[i], isCustom = custom[cell.ID]
		if !isCustom {
			styles[i] = builtInStyle(cell.ID)
		}
	}
	return styles, nil
}

// builtInStyle follows ECMA-376, part 1, 18.8.30.
func builtInStyle(id int) numberStyle {
	switch {
	case id == 9, id == 10:
		return percentStyle
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 45 && id <= 47, id >= 50 && id <= 58:
		return dateStyle
	}
	return plainStyle
}

var literalsInFormat = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|standard)`)

func customStyle(code string) numberStyle {
	switch code = literalsInFormat.ReplaceAllString(code, ""); {
	case strings.Contains(code, "%"):
		return percentStyle
	case strings.ContainsAny(code, "dmyhsDMYHS") && !strings.ContainsAny(code, "#?") && !strings.HasPrefix(code, "0"):
		return dateStyle
	}
	return plainStyle
}

// appendStyled writes a number as a percentage, an ISO date or a time of day.
func (w *workbook) appendStyled(text []byte, value float64, style numberStyle) []byte {
	const secondsPerDay, lastDay = 86400, 2958465 // 31 December 9999
	if style == percentStyle {
		return append(strconv.AppendFloat(text, value*100, 'g', 15, 64), '%')
	}
	if !(value >= 0 && value <= lastDay) {
		return strconv.AppendFloat(text, value, 'g', -1, 64)
	}
	seconds := int64(math.Round(value * secondsPerDay))
	moment := time.Unix(w.dayZero.Unix()+seconds, 0).UTC()
	switch {
	case seconds < secondsPerDay:
		return moment.AppendFormat(text, time.TimeOnly)
	case seconds == secondsPerDay:
		return append(text, "24:00:00"...)
	case seconds%secondsPerDay == 0:
		return moment.AppendFormat(text, time.DateOnly)
	}
	// RFC 3339 is the layout that formats fast; its Z would claim a zone.
	text = moment.AppendFormat(text, time.RFC3339)
	return text[:len(text)-1]
}

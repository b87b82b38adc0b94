/**
 * Reads a sheet of an Excel workbook. Apache POI reads .xls, and fastexcel streams .xlsx from a
 * private temporary copy, since it needs a local file. Merged cells and checksums, which it does
 * not report, are taken from the package.
 */
package org.hsuv.files.internal.excel;

/** Reads Stata files, in the layouts that the R package readstata13 reads. */
package org.hsuv.files.internal.stata;

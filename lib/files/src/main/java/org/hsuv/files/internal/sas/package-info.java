/**
 * Reads SAS data sets and transport files. SAS publishes no specification of the first, so their
 * layouts are those that the ReadStat library uses. The reader is our own because parso 2.0.14 logs
 * a broken page and carries on, where damage must be an error.
 */
package org.hsuv.files.internal.sas;

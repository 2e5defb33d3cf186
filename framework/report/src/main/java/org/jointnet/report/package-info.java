/** The page that shows a fit. Its markup, style and scripts are resources of this package. */
package org.jointnet.report;

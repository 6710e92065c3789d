/* Solids and meshes for tests, in millimetres. The caller clears each soup. */
#pragma once

#include <burnline/burnback.h>

#include "geometry/soup.h"
#include "support/support.h"

/* Revolves a closed outline of z, r pairs, listed as for bl_soup_revolve(). The section has the area of the
 * true circle, whatever the count of sides. */
BlSoup test_revolved(const double (*outline)[2], size_t count, int sides);
BlSoup test_tube(double from, double to, double bore_radius, double radius, int sides);
/* A tube whose bore has the radius `mean` + `swing` * cos(`lobes` * angle); a rod of that section if `radius`
 * is 0. */
BlSoup test_lobed(double from, double to, double mean, double swing, int lobes, double radius, int sides);
BlSoup test_box(BlVec low, BlVec high);

/* Turns a soup about a direction through the origin, scales it, then moves it. */
void test_soup_place(BlSoup *soup, BlVec about, double angle, double scale, BlVec by);
/* Appends `more`, inside out if asked, and clears it. */
void test_soup_join(BlSoup *soup, BlSoup more, bool reversed);

/* Clears the soup. The caller owns the mesh. */
BlMesh *test_mesh(BlSoup soup);
/* Gives the mesh to a grain or case, in millimetres unless `guess_unit`, and clears the soup. */
void test_set_mesh(BlPart *owner, BlSoup soup, bool guess_unit);
/* A motor with one mesh grain, a mesh case unless that soup is empty, and settings. Clears the soups. */
BlMotor *test_mesh_motor(BlSoup grain, BlSoup motor_case, const char *settings);

/* These stop the test on a failure. The caller owns the result. */
BlAssembly *test_assembly(const BlMotor *motor);
BlBurnback *test_burnback(const BlMotor *motor);

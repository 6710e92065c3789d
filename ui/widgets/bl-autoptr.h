/* Scope cleanup for the engine's types. */
#pragma once

#include <burnline/summary.h>
#include <glib.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlAlerts, bl_alerts_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlAssembly, bl_assembly_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlBurnback, bl_burnback_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlMesh, bl_mesh_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlMotor, bl_part_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlPart, bl_part_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlResults, bl_results_unref)
